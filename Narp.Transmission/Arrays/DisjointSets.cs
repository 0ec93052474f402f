namespace Narp.Transmission.Arrays;

/// <summary>Union-find in which a set's root is its lowest member.</summary>
internal sealed class DisjointSets(int count)
{
    private readonly int[] parent = [.. Enumerable.Range(0, count)];

    public void Reset()
    {
        for (int member = 0; member < parent.Length; member++)
        {
            parent[member] = member;
        }
    }

    public int Find(int member)
    {
        while (parent[member] != member)
        {
            parent[member] = parent[parent[member]];
            member = parent[member];
        }

        return member;
    }

    /// <summary>Merges the two members' sets. Returns false if they were already in the same set.</summary>
    public bool Join(int first, int second)
    {
        int left = Find(first);
        int right = Find(second);
        parent[Math.Max(left, right)] = Math.Min(left, right);
        return left != right;
    }
}
