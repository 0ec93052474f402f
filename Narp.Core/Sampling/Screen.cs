using Narp.Core.Model.Planning;

namespace Narp.Core.Sampling;

/// <summary>The tables with which a <see cref="DrawKernel"/> finds the steps in which one area may be short.</summary>
/// <remarks>
/// Units are split into blocks of capacity with integer sizes. A step's need is the total size that must be available
/// to cover its load, and a step whose need is met is skipped. That is safe, because each figure is conservative. A
/// block has the largest size that its unit ever has, rounded up, and is out for any draw that could take it out in any
/// step. A margin is a lower bound (<see cref="SafeMargins"/>), rounded down. The dispatch policy's own round-off is
/// not allowed for: it is far below the smallest shortfall that counts as a loss.
/// <para>
/// Blocks are sorted largest first and steps by increasing need, so that most steps are known to be safe after the
/// first few draws. Neither order changes which steps are marked.
/// </para>
/// </remarks>
internal sealed class Screen
{
    /// <summary>The steps are padded to a multiple of this: four of the widest vectors.</summary>
    public const int Batch = 64;

    /// <summary>An area's total capacity is scaled to this. With blocks rounded up, it still fits 32 bits.</summary>
    private const int AreaSize = 1 << 29;

    private const int NoStep = -1;
    private const int SortBuckets = 1024;

    /// <summary>Available capacity seldom falls more than this many standard deviations below its mean.</summary>
    private const double UsualDeviations = 3;

    /// <param name="marginsMw">The area's safe margin in each step of the timeline.</param>
    public Screen(DrawPlan draws, int area, Weather weather, double[] marginsMw)
    {
        var plan = draws.Plan;
        int[] units = plan.Devices.UnitsOfArea[area];
        double sizesPerMw = AreaSize / Math.Max(1, units.Sum(unit => plan.Study.Units[unit].NameplateMw));
        var blocks = units.SelectMany(unit => BlocksOf(draws, unit, sizesPerMw));
        Blocks = [.. blocks.OrderByDescending(block => block.Size)];
        UsuallyCovered = Coverage(Blocks);
        TotalSize = Blocks.Sum(block => block.Size);
        MwPerSize = (float)(1 / sizesPerMw);

        MarginsMw = new float[weather.StepCount];
        int[] needs = new int[weather.StepCount];
        for (int step = 0; step < needs.Length; step++)
        {
            double marginMw = marginsMw[weather.FirstStep + step];
            MarginsMw[step] = (float)marginMw;
            needs[step] = Need(marginMw * sizesPerMw);
        }

        Steps = SortByNeed(needs, TotalSize + 1);
        Counters = new int[Steps.Length];
        Slacks = new int[Steps.Length];
        for (int index = 0; index < Steps.Length; index++)
        {
            if (Steps[index] != NoStep)
            {
                Counters[index] = draws.Counters[weather.FirstStep + Steps[index]];
                Slacks[index] = -needs[Steps[index]];
            }
        }
    }

    public ScreenBlock[] Blocks { get; }

    public int TotalSize { get; }

    public float MwPerSize { get; }

    /// <summary>By step of the year, with every block available.</summary>
    public float[] MarginsMw { get; }

    /// <summary>Entry n is the need that the first n blocks nearly always meet.</summary>
    public int[] UsuallyCovered { get; }

    /// <summary>Steps by increasing need, counted from the start of the year; -1 for padding.</summary>
    public int[] Steps { get; }

    public int[] Counters { get; }

    /// <summary>Minus each step's need. A step is safe once this plus its available blocks reaches 0.</summary>
    public int[] Slacks { get; }

    /// <summary>A unit's two blocks: what a derating takes, and the rest. Blocks that never fail are omitted.</summary>
    private static IEnumerable<ScreenBlock> BlocksOf(DrawPlan draws, int index, double sizesPerMw)
    {
        var unit = draws.Plan.Study.Units[index];
        int firstLimit = draws.FirstLimits[index];
        int outageLimit = draws.OutageLimit(index);
        double size = unit.NameplateMw * sizesPerMw;
        double deratedSize = firstLimit == outageLimit ? 0 : size * unit.DeratingPercent / 100;
        ScreenBlock[] parts =
        [
            new(index, firstLimit, (int)Math.Ceiling(deratedSize)),
            new(index, outageLimit, (int)Math.Ceiling(size - deratedSize)),
        ];
        return parts.Where(block => block.Size > 0 && block.Limit < int.MaxValue);
    }

    private static int[] Coverage(ScreenBlock[] blocks)
    {
        int[] covered = new int[blocks.Length];
        double mean = 0;
        double variance = 0;
        for (int count = 0; count < blocks.Length; count++)
        {
            covered[count] = (int)(mean - (UsualDeviations * Math.Sqrt(variance)));
            double size = blocks[count].Size;
            double availability = (blocks[count].Limit / DrawPlan.ValueCount) + 0.5;
            mean += size * availability;
            variance += size * size * availability * (1 - availability);
        }

        return covered;
    }

    // A counting sort into buckets, with the padding first. Steps that need nothing are left out.
    private static int[] SortByNeed(int[] needs, int highestNeed)
    {
        int count = needs.Length - needs.AsSpan().Count(0);
        int width = (highestNeed / SortBuckets) + 1;
        int[] steps = new int[(count + Batch - 1) / Batch * Batch];
        Array.Fill(steps, NoStep);
        int[] nextPlaces = BucketStarts(needs, width, padding: steps.Length - count);
        for (int step = 0; step < needs.Length; step++)
        {
            if (needs[step] > 0)
            {
                int bucket = needs[step] / width;
                steps[nextPlaces[bucket]] = step;
                nextPlaces[bucket]++;
            }
        }

        return steps;
    }

    private static int[] BucketStarts(int[] needs, int width, int padding)
    {
        int[] starts = new int[SortBuckets + 1];
        foreach (int need in needs)
        {
            starts[(need / width) + 1] += need > 0 ? 1 : 0;
        }

        starts[0] = padding;
        for (int bucket = 1; bucket <= SortBuckets; bucket++)
        {
            starts[bucket] += starts[bucket - 1];
        }

        return starts;
    }

    /// <summary>The total size that must be available. A negative margin needs more than all the blocks.</summary>
    private int Need(double marginSize) => (int)Math.Clamp(TotalSize - Math.Floor(marginSize), 0, TotalSize + 1);
}
