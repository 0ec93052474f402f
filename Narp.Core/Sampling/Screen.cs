using Narp.Core.Planning;

namespace Narp.Core.Sampling;

/// <summary>
/// A block of capacity that is there unless its device's draw is above the limit. The keys change each year.
/// </summary>
internal record struct ScreenBlock(int Device, int Limit, int Size)
{
    public int Key { get; set; }

    public int SecondKey { get; set; }
}

/// <summary>
/// What the kernel needs to find the steps in which one area may be short. It errs only toward caution: sizes are the
/// largest that units ever have, and margins the smallest. Blocks go from large to small and steps from easy to hard,
/// so that most steps are known to be safe after the first few draws.
/// </summary>
internal sealed class Screen
{
    /// <summary>The steps are padded to a multiple of this: four of the widest vectors.</summary>
    public const int Batch = 64;

    private const int Buckets = 1024;
    private const double UsualDeviations = 3;

    public Screen(DrawPlan draws, int area, Weather weather, double[] marginsMw)
    {
        var plan = draws.Plan;
        double scale =
            (1 << 29) / Math.Max(1, plan.Devices.UnitsOfArea[area].Sum(unit => plan.Study.Units[unit].NameplateMw));
        Blocks =
        [
            .. plan
                .Devices.UnitsOfArea[area]
                .SelectMany(unit => BlocksOf(draws, unit, scale))
                .OrderByDescending(block => block.Size),
        ];
        UsuallyCovered = Coverage(Blocks);
        int total = TotalSize = Blocks.Sum(block => block.Size);
        MwPerSize = (float)(1 / scale);
        MarginsMw = new float[weather.StepCount];
        int[] needs = new int[weather.StepCount];
        for (int step = 0; step < needs.Length; step++)
        {
            double spare = Math.Floor(marginsMw[weather.FirstStep + step] * scale);
            MarginsMw[step] = (float)marginsMw[weather.FirstStep + step];
            needs[step] = plan.IsSimulated(weather.FirstStep + step) ? (int)Math.Clamp(total - spare, 0, total + 1) : 0;
        }

        Steps = SortByNeed(needs, total + 1);
        Counters = new int[Steps.Length];
        Slacks = new int[Steps.Length];
        for (int index = 0; index < Steps.Length; index++)
        {
            if (Steps[index] >= 0)
            {
                Counters[index] = draws.Counters[weather.FirstStep + Steps[index]];
                Slacks[index] = -needs[Steps[index]];
            }
        }
    }

    public ScreenBlock[] Blocks { get; }

    public int TotalSize { get; }

    public float MwPerSize { get; }

    /// <summary>By step of the year, with every block there.</summary>
    public float[] MarginsMw { get; }

    /// <summary>For each count of blocks drawn, the need that they nearly always meet.</summary>
    public int[] UsuallyCovered { get; }

    /// <summary>Counted from the start of the year; -1 for padding.</summary>
    public int[] Steps { get; }

    public int[] Counters { get; }

    /// <summary>A step is safe once this plus the blocks that are there is no longer negative.</summary>
    public int[] Slacks { get; }

    private static IEnumerable<ScreenBlock> BlocksOf(DrawPlan draws, int index, double scale)
    {
        var unit = draws.Plan.Study.Units[index];
        int first = draws.FirstLimits[index];
        int outage = draws.OutageLimit(index);
        double size = unit.NameplateMw * scale;
        double derated = first == outage ? 0 : size * unit.DeratingPercent / 100;
        ScreenBlock[] parts =
        [
            new(index, first, (int)Math.Ceiling(derated)),
            new(index, outage, (int)Math.Ceiling(size - derated)),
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
            double available = (blocks[count].Limit / 4294967296.0) + 0.5;
            mean += size * available;
            variance += size * size * available * (1 - available);
        }

        return covered;
    }

    // A counting sort, with the padding first. Steps that need nothing are left out.
    private static int[] SortByNeed(int[] needs, int highest)
    {
        int count = needs.Length - needs.AsSpan().Count(0);
        int width = (highest / Buckets) + 1;
        int[] steps = new int[(count + Batch - 1) / Batch * Batch];
        int[] starts = new int[Buckets + 1];
        Array.Fill(steps, -1);
        foreach (int need in needs)
        {
            starts[(need / width) + 1] += need > 0 ? 1 : 0;
        }

        starts[0] = steps.Length - count;
        for (int bucket = 1; bucket <= Buckets; bucket++)
        {
            starts[bucket] += starts[bucket - 1];
        }

        for (int step = 0; step < needs.Length; step++)
        {
            if (needs[step] > 0)
            {
                steps[starts[needs[step] / width]++] = step;
            }
        }

        return steps;
    }
}
