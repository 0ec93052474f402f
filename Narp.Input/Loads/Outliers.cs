using Narp.Input.Text;

namespace Narp.Input.Loads;

/// <summary>Finds stretches of load that look like metering faults: spikes, jumps, zeros and stuck values.</summary>
/// <remarks>They only cause warnings. The load is never changed.</remarks>
internal sealed class Outliers(double[] loadMw, TimeSpan step)
{
    /// <summary>
    /// A spike exceeds the load on both sides by this ratio, as when two hours were summed at a clock change.
    /// </summary>
    private const double SpikeRatio = 1.6;

    /// <summary>No real load jumps by this ratio, so such a spike is reported even if it lasts for weeks.</summary>
    private const double ExtremeSpikeRatio = 3;

    private const double JumpRatio = 10;

    /// <summary>Spikes or stuck values that cover more than this share of all steps are taken as normal.</summary>
    private const double NormalShare = 0.1;

    /// <summary>Spikes that come more often than once in this many days are taken as normal.</summary>
    private const double DaysBetweenSpikes = 3;

    private const int StretchesListed = 5;
    private const int FewestSteps = 24;

    private static readonly TimeSpan LongestSpike = TimeSpan.FromHours(12);
    private static readonly TimeSpan LongestExtremeSpike = TimeSpan.FromDays(31);
    private static readonly TimeSpan ShortestStuck = TimeSpan.FromHours(8);

    private enum Shape
    {
        Flat,
        Spike,
        Jump,
    }

    /// <param name="describe">Names the time of a step.</param>
    public void Warn(string area, Func<int, string> describe, Func<int, Place> placeOf, Findings findings)
    {
        if (loadMw.Length < FewestSteps)
        {
            return;
        }

        var (zeros, stuck) = FindFlats();
        var spikes = FindSpikes();
        bool areSpikesUsual = spikes.Count > Math.Max(1, (step * loadMw.Length).TotalDays / DaysBetweenSpikes);
        var jumps = FindJumps(spikes);
        var oddSpikes = areSpikesUsual || IsNormalShape(spikes) ? [] : spikes;
        foreach (
            var kind in (List<Stretch>[])
                [oddSpikes, jumps.Count > StretchesListed ? [] : jumps, zeros, IsNormalShape(stuck) ? [] : stuck]
        )
        {
            foreach (var (stretch, message) in Messages(kind, describe))
            {
                var warning = placeOf(stretch.First).Says($"the load of area '{area}' {message}");
                findings.Warnings.Add(warning with { IsSerious = SetsPeak(stretch) || stretch.Shape == Shape.Jump });
            }
        }
    }

    private static bool IsEdge(List<Stretch> spikes, int index) =>
        spikes.Exists(spike => index == spike.First || index == spike.First + spike.Count);

    private static string When(Stretch stretch, Func<int, string> describe)
    {
        string first = describe(stretch.First);
        if (stretch.Count > 1)
        {
            return $"from {first} through {describe(stretch.First + stretch.Count - 1)}";
        }

        return char.IsDigit(first[0]) ? $"at {first}" : $"in {first}";
    }

    private static string What(Stretch stretch)
    {
        if (stretch.Shape == Shape.Jump)
        {
            return Invariant($"changes tenfold or more, to {stretch.Mw}, as if its unit did");
        }

        if (stretch.Shape == Shape.Spike)
        {
            return Invariant($"reaches {stretch.Mw}, a spike far above the load around it");
        }

        return stretch.Mw == 0 ? "is zero" : Invariant($"stays at {stretch.Mw}");
    }

    private bool SetsPeak(Stretch stretch) =>
        stretch.Shape != Shape.Jump && !Array.Exists(loadMw, mw => mw > stretch.Mw);

    private bool IsNormalShape(List<Stretch> kind) => kind.Sum(stretch => stretch.Count) > NormalShare * loadMw.Length;

    /// <summary>The messages for the highest and longest stretches of one kind.</summary>
    private IEnumerable<(Stretch Stretch, string Message)> Messages(List<Stretch> kind, Func<int, string> describe)
    {
        const string AtPeak =
            "It is the year's PEAK: if the load is scaled to a peak, every other hour is scaled too low and the risk "
            + "is understated.";
        const string BelowPeak = "It does not set the peak, and is used as it stands.";

        var worst = kind.OrderByDescending(stretch => stretch.Mw).ThenByDescending(stretch => stretch.Count);
        foreach (var (index, stretch) in worst.Take(StretchesListed).Index())
        {
            int unlisted = index == StretchesListed - 1 ? kind.Count - StretchesListed : 0;
            string more = unlisted > 0 ? Invariant($" There are {unlisted} more such stretches.") : "";
            string effect = stretch.Shape == Shape.Jump ? "It is used as it stands." : BelowPeak;
            effect = SetsPeak(stretch) ? AtPeak : effect;
            string finding = $"{When(stretch, describe)} {What(stretch)}.";
            yield return (stretch, $"{finding} {effect} Correct it if it is not real.{more}");
        }
    }

    private int StepsIn(TimeSpan span) => (int)Math.Max(1, span / step);

    private (List<Stretch> Zeros, List<Stretch> Stuck) FindFlats()
    {
        List<Stretch> zeros = [];
        List<Stretch> stuck = [];
        int shortestStuck = Math.Max(StepsIn(ShortestStuck), (int)ShortestStuck.TotalHours);
        int first = 0;
        for (int end = 1; end <= loadMw.Length; end++)
        {
            if (end < loadMw.Length && loadMw[end] == loadMw[first])
            {
                continue;
            }

            if (loadMw[first] == 0 || end - first >= shortestStuck)
            {
                (loadMw[first] == 0 ? zeros : stuck).Add(new Stretch(first, end - first, loadMw[first]));
            }

            first = end;
        }

        // Zeros are normal for an area without load, and for a load that stops on most days.
        bool areZerosUsual = zeros is [{ Count: var count }]
            ? count == loadMw.Length
            : zeros.Count > (step * loadMw.Length).TotalDays / 2;
        return (areZerosUsual ? [] : zeros, stuck);
    }

    /// <summary>The tenfold changes between steps that are not the start or the end of a spike.</summary>
    private List<Stretch> FindJumps(List<Stretch> spikes)
    {
        List<Stretch> jumps = [];
        for (int index = 1; index < loadMw.Length && jumps.Count <= StretchesListed; index++)
        {
            double lowMw = double.MinNative(loadMw[index - 1], loadMw[index]);
            double highMw = double.MaxNative(loadMw[index - 1], loadMw[index]);
            if (lowMw > 0 && highMw >= JumpRatio * lowMw && !IsEdge(spikes, index))
            {
                jumps.Add(new Stretch(index, 1, loadMw[index], Shape.Jump));
            }
        }

        return jumps;
    }

    private List<Stretch> FindSpikes()
    {
        List<Stretch> spikes = [];
        for (int first = 0; first < loadMw.Length; first++)
        {
            bool rises = first == 0 || (loadMw[first] > SpikeRatio * loadMw[first - 1] && loadMw[first - 1] > 0);
            if (
                rises
                && (SpikeAt(first, ExtremeSpikeRatio, LongestExtremeSpike) ?? SpikeAt(first, SpikeRatio, LongestSpike))
                    is { } spike
            )
            {
                spikes.Add(spike);
                first += spike.Count;
            }
        }

        return spikes;
    }

    /// <summary>The stretch from this step that exceeds the loads on both sides by the ratio, or null.</summary>
    private Stretch? SpikeAt(int first, double ratio, TimeSpan longest)
    {
        double beforeMw = first == 0 ? 0 : loadMw[first - 1];
        double lowestMw = double.PositiveInfinity;
        int lastEnd = Math.Min(loadMw.Length, first + StepsIn(longest));
        for (int end = first + 1; end <= lastEnd; end++)
        {
            lowestMw = Math.Min(lowestMw, loadMw[end - 1]);
            if (lowestMw <= ratio * beforeMw)
            {
                return null;
            }

            double afterMw = end < loadMw.Length ? loadMw[end] : beforeMw;
            if (afterMw > 0 && lowestMw > ratio * afterMw)
            {
                return new Stretch(first, end - first, loadMw[first..end].Max(), Shape.Spike);
            }
        }

        return null;
    }

    /// <param name="Mw">Its highest load.</param>
    private readonly record struct Stretch(int First, int Count, double Mw, Shape Shape = Shape.Flat);
}
