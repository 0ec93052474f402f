using Narp.Transmission.Grids;

namespace Narp.Tests.Transmission;

/// <summary>A grid and its limits. A random one is a spanning tree with further ties, in whole MW.</summary>
internal sealed record TestNetwork(Grid Grid, Limits Limits)
{
    /// <summary>Of a tie's three states, the one in which it is open or very weak.</summary>
    private const int OutState = 2;

    private const double WeakSusceptance = 0.5;
    private const double AmpleMw = 30_000;

    /// <summary>Ties are in random states. Without <paramref name="allowOpen"/>, the network stays connected.</summary>
    public static TestNetwork RandomDc(Random random, int areas, bool allowOpen)
    {
        var grid = RandomGrid(random, areas, allowOpen ? 0 : WeakSusceptance);
        var limits = new Limits(grid);
        double outLimitMw = allowOpen ? 0 : 1;
        for (int tie = 0; tie < grid.TieCount; tie++)
        {
            int state = Math.Max(0, random.Next(-3, 3));
            limits.TieStates[tie] = (byte)state;
            limits.ForwardMw[tie] = state == OutState ? outLimitMw : random.Next(20, 300);
            limits.ReverseMw[tie] = state == OutState ? outLimitMw : random.Next(20, 300);
        }

        for (int area = 0; area < areas; area++)
        {
            limits.ExportMw[area] = random.Next(4) == 0 ? random.Next(50, 200) : AmpleMw;
            limits.ImportMw[area] = limits.ExportMw[area];
        }

        return new TestNetwork(grid, limits);
    }

    /// <summary>Some ties carry nothing one way or both. Some areas and corridors have limits too.</summary>
    public static TestNetwork RandomTransport(Random random, int areas)
    {
        var grid = RandomGrid(random, areas, outSusceptance: 0);
        var limits = new Limits(grid);
        for (int tie = 0; tie < grid.TieCount; tie++)
        {
            limits.ForwardMw[tie] = Math.Max(0, random.Next(-10, 60));
            limits.ReverseMw[tie] = Math.Max(0, random.Next(-10, 60));
        }

        LimitSome(random, limits.ExportMw, limits.ImportMw);
        LimitSome(random, limits.CorridorForwardMw, limits.CorridorReverseMw);
        return new TestNetwork(grid, limits);
    }

    private static void LimitSome(Random random, double[] forwardMw, double[] reverseMw)
    {
        for (int index = 0; index < forwardMw.Length; index++)
        {
            if (random.Next(4) == 0)
            {
                forwardMw[index] = random.Next(50);
                reverseMw[index] = random.Next(50);
            }
        }
    }

    private static Grid RandomGrid(Random random, int areas, double outSusceptance)
    {
        List<Branch> ties = [];
        int furtherTies = random.Next(areas);
        for (int area = 1; area < areas; area++)
        {
            Add(random.Next(area), area);
        }

        for (int count = 0; count < furtherTies; count++)
        {
            Add(random.Next(areas), random.Next(areas));
        }

        return new Grid(areas, [.. ties]);

        void Add(int from, int to)
        {
            if (from != to)
            {
                ties.Add(new Branch(from, to, [random.Next(20, 200), random.Next(10, 300), outSusceptance], 0));
            }
        }
    }
}
