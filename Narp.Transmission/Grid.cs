namespace Narp.Transmission;

/// <summary>A tie: its ends, its susceptance in each state (0 is open), and the closed state it is most often in.</summary>
internal sealed record Branch(int From, int To, double[] Susceptances, int UsualState);

/// <summary>All the ties between one pair of areas.</summary>
internal sealed record Corridor(int From, int To, int[] Ties);

/// <summary>The fixed shape of a network, shared by all threads.</summary>
internal sealed class Grid
{
    private readonly Lazy<FactorCache> factors;

    public Grid(int areaCount, Branch[] ties)
    {
        AreaCount = areaCount;
        Ties = ties;
        From = [.. ties.Select(tie => tie.From)];
        To = [.. ties.Select(tie => tie.To)];
        Corridors =
        [
            .. Enumerable
                .Range(0, ties.Length)
                .GroupBy(tie => (Math.Min(From[tie], To[tie]), Math.Max(From[tie], To[tie])))
                .Select(pair => new Corridor(From[pair.First()], To[pair.First()], [.. pair])),
        ];
        var ends = Enumerable
            .Range(0, 2 * ties.Length)
            .ToLookup(end => end % 2 == 0 ? From[end / 2] : To[end / 2], end => end / 2);
        TiesAt = [.. Enumerable.Range(0, areaCount).Select(area => ends[area].ToArray())];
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

    public int[][] TiesAt { get; }

    public double LargestSusceptance { get; }

    /// <summary>Whether the ties, when all are closed, join all the areas.</summary>
    public bool IsConnected { get; }

    public FactorCache Factors => factors.Value;

    public int OtherEnd(int tie, int area) => From[tie] == area ? To[tie] : From[tie];

    /// <summary>The sum of a quantity over a corridor's ties, counted in the corridor's direction.</summary>
    public double CorridorFlowMw(Corridor corridor, ReadOnlySpan<double> flowMw)
    {
        double sum = 0;
        foreach (int tie in corridor.Ties)
        {
            sum += From[tie] == corridor.From ? flowMw[tie] : -flowMw[tie];
        }

        return sum;
    }

    /// <summary>The sets of areas that ties could ever join, each in ascending order.</summary>
    public int[][] Groups()
    {
        var sets = new DisjointSets(AreaCount);
        foreach (var tie in Ties)
        {
            sets.Join(tie.From, tie.To);
        }

        return [.. Enumerable.Range(0, AreaCount).GroupBy(sets.Find).Select(group => group.ToArray())];
    }
}
