using Narp.Transmission.Arrays;

namespace Narp.Transmission.Grids;

/// <summary>The fixed topology of a network, shared by all threads.</summary>
internal sealed class Grid
{
    private readonly Lazy<FactorCache> factors;

    public Grid(int areaCount, Branch[] ties, FlowgateTerm[][]? flowgates = null)
    {
        AreaCount = areaCount;
        Ties = ties;
        From = [.. ties.Select(tie => tie.From)];
        To = [.. ties.Select(tie => tie.To)];
        Corridors = FindCorridors();
        Flowgates = Array.ConvertAll(flowgates ?? [], terms => Array.ConvertAll(terms, OnCorridor));
        TiesAt = FindTiesAtAreas();
        LargestSusceptance = ties.SelectMany(tie => tie.Susceptances).DefaultIfEmpty().Max();
        IsConnected = Groups().Length == 1;
        factors = new(() => new FactorCache(this));
    }

    public int AreaCount { get; }

    public int TieCount => From.Length;

    public Branch[] Ties { get; }

    public int[] From { get; }

    public int[] To { get; }

    public Corridor[] Corridors { get; }

    /// <summary>For each flowgate, the terms of the weighted sum of corridor flows that it limits.</summary>
    public CorridorTerm[][] Flowgates { get; }

    /// <summary>For each area, the ties that end in it, in ascending order.</summary>
    public int[][] TiesAt { get; }

    public double LargestSusceptance { get; }

    /// <summary>Whether the ties, when all are closed, join all the areas.</summary>
    public bool IsConnected { get; }

    public FactorCache Factors => factors.Value;

    public int OtherEnd(int tie, int area) => From[tie] == area ? To[tie] : From[tie];

    /// <summary>The total flow on a corridor's ties, positive in the corridor's direction.</summary>
    public double CorridorFlowMw(Corridor corridor, ReadOnlySpan<double> flowMw)
    {
        double sum = 0;
        foreach (int tie in corridor.Ties)
        {
            sum += From[tie] == corridor.From ? flowMw[tie] : -flowMw[tie];
        }

        return sum;
    }

    public double FlowgateFlowMw(int flowgate, ReadOnlySpan<double> flowMw)
    {
        double sum = 0;
        foreach (var (corridor, factor) in Flowgates[flowgate])
        {
            sum += factor * CorridorFlowMw(Corridors[corridor], flowMw);
        }

        return sum;
    }

    /// <summary>The largest flow that a flowgate can have if no corridor carries more than 1 MW.</summary>
    public double FlowgateFactorSum(int flowgate) => Flowgates[flowgate].Sum(term => Math.Abs(term.Factor));

    /// <summary>The connected groups of areas when all ties are closed, each in ascending order.</summary>
    public int[][] Groups()
    {
        var sets = new DisjointSets(AreaCount);
        foreach (var tie in Ties)
        {
            sets.Join(tie.From, tie.To);
        }

        var groups = Enumerable.Range(0, AreaCount).GroupBy(sets.Find);
        return [.. groups.Select(group => group.ToArray())];
    }

    private CorridorTerm OnCorridor(FlowgateTerm term)
    {
        int aligned = Array.FindIndex(Corridors, corridor => corridor.From == term.From && corridor.To == term.To);
        if (aligned >= 0)
        {
            return new CorridorTerm(aligned, term.Factor);
        }

        int opposed = Array.FindIndex(Corridors, corridor => corridor.From == term.To && corridor.To == term.From);
        return new CorridorTerm(opposed, -term.Factor);
    }

    // A corridor takes the direction of its first tie.
    private Corridor[] FindCorridors()
    {
        var ties = Enumerable.Range(0, TieCount);
        var byPair = ties.GroupBy(tie => (Math.Min(From[tie], To[tie]), Math.Max(From[tie], To[tie])));
        return
        [
            .. byPair.Select(parallel => new Corridor(From[parallel.First()], To[parallel.First()], [.. parallel])),
        ];
    }

    private int[][] FindTiesAtAreas()
    {
        List<int>[] tiesAt = [.. Enumerable.Range(0, AreaCount).Select(_ => new List<int>())];
        for (int tie = 0; tie < TieCount; tie++)
        {
            tiesAt[From[tie]].Add(tie);
            tiesAt[To[tie]].Add(tie);
        }

        return [.. tiesAt.Select(ties => ties.ToArray())];
    }
}
