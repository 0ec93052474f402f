namespace Narp.Transmission;

/// <summary>How many ties lie between each area and the nearest that needs help. Help from nearby brings the fewest limits into play.</summary>
internal sealed class NeedDistances(Grid grid)
{
    private readonly int[] distances = new int[grid.AreaCount];
    private readonly int[] queue = new int[grid.AreaCount];

    public int this[int area] => distances[area];

    public void Find(double[] needMw)
    {
        int count = 0;
        for (int area = 0; area < distances.Length; area++)
        {
            distances[area] = needMw[area] > 0 ? 0 : int.MaxValue;
            if (distances[area] == 0)
            {
                queue[count++] = area;
            }
        }

        for (int head = 0; head < count; head++)
        {
            foreach (int tie in grid.TiesAt[queue[head]])
            {
                int neighbour = grid.OtherEnd(tie, queue[head]);
                if (distances[neighbour] == int.MaxValue)
                {
                    distances[neighbour] = distances[queue[head]] + 1;
                    queue[count++] = neighbour;
                }
            }
        }
    }
}
