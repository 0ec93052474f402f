using Narp.Transmission.Grids;

namespace Narp.Transmission.DcDispatch;

/// <summary>For each area, the number of ties on the shortest path to an area that is short.</summary>
/// <remarks>Assistance from nearby brings the fewest limits into play, so a program prefers it.</remarks>
internal sealed class NeedDistances(Grid grid)
{
    private const int Unreached = int.MaxValue;

    private readonly int[] distances = new int[grid.AreaCount];
    private readonly int[] queue = new int[grid.AreaCount];

    public int this[int area] => distances[area];

    public void Find(double[] needMw)
    {
        int count = 0;
        for (int area = 0; area < distances.Length; area++)
        {
            distances[area] = needMw[area] > 0 ? 0 : Unreached;
            if (distances[area] == 0)
            {
                queue[count] = area;
                count++;
            }
        }

        for (int head = 0; head < count; head++)
        {
            int area = queue[head];
            foreach (int tie in grid.TiesAt[area])
            {
                int neighbour = grid.OtherEnd(tie, area);
                if (distances[neighbour] == Unreached)
                {
                    distances[neighbour] = distances[area] + 1;
                    queue[count] = neighbour;
                    count++;
                }
            }
        }
    }
}
