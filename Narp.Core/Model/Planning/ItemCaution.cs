namespace Narp.Core.Model.Planning;

/// <summary>A warning about one field of the items in one of a study's lists.</summary>
/// <param name="list">The name of the study's property that holds the items.</param>
internal sealed class ItemCaution<T>(ImmutableArray<T> items, string list, string field)
{
    /// <summary>Describes the first item that has the fault, and counts the others. Null if none has it.</summary>
    public Problem? OfFirst(Func<T, bool> hasFault, Func<T, string> describe)
    {
        int[] faulty = [.. Enumerable.Range(0, items.Length).Where(index => hasFault(items[index]))];
        if (faulty.Length == 0)
        {
            return null;
        }

        int first = faulty[0];
        string others = faulty.Length == 1 ? "" : Invariant($" Others like it: {faulty.Length - 1}.");
        return new Problem(describe(items[first]) + others) { Subject = new Subject(list, first, field) };
    }
}
