using Narp.Core.Model.Planning;

namespace Narp.Core.Sampling;

/// <summary>The two halves of the key of one device's draws in one year.</summary>
internal readonly record struct DeviceKeys(int Key, int SecondKey);

/// <summary>Independent draws under modern rules, keyed by seed, device name and year.</summary>
internal sealed class HashedStreams : DrawPlan
{
    /// <summary>A safety margin for first limits, since state probabilities sum to 1 only up to round-off.</summary>
    private const double ProbabilityRoundOff = 1e-9;

    private readonly OutageChain[] chains;
    private readonly int[]?[] limits;

    public HashedStreams(Plan plan)
        : base(plan)
    {
        chains = OutageChain.All(plan);
        limits = Array.ConvertAll(chains, FixedLimitsOf);
        FirstLimits = [.. chains.Zip(limits, FirstLimitOf)];
        Counters = new int[plan.Calendar.StepCount];
        for (int step = 0; step < Counters.Length; step++)
        {
            // The counters are scrambled once, here, so that a draw starts from unrelated bits.
            int drawnAt = plan.Settings.DailyDraws ? plan.Calendar.DayAt(step).FirstStep : step;
            Counters[step] = HashedDraw.Draw(drawnAt, key: 0, secondKey: 0);
        }

        Counters = Held(Counters);
    }

    public OutageChain[] Chains => chains;

    public override int[] Counters { get; }

    public override int[] FirstLimits { get; }

    public override void FillKeys(int year, Span<int> keys, Span<int> secondKeys)
    {
        for (int device = 0; device < chains.Length; device++)
        {
            var (key, secondKey) = KeysOf(device, year);
            keys[device] = key;
            secondKeys[device] = secondKey;
        }
    }

    public DeviceKeys KeysOf(int device, int year)
    {
        ulong bits = new CounterRandom(chains[device].Key, year).Next();
        return new DeviceKeys((int)bits, (int)(bits >> 32));
    }

    public override int OutageLimit(int unit) => Limit(chains[unit].Probability(Unit.OutState).Max);

    public override int[]? FixedLimits(int device) => limits[device];

    public override int StateOf(int device, int draw, int step)
    {
        if (limits[device] is { } fixedLimits)
        {
            return CountBelow(fixedLimits, draw);
        }

        int state = 0;
        while (state < chains[device].StateCount - 1 && draw > Limit(chains[device].ProbabilityBeyond(state, step)))
        {
            state++;
        }

        return state;
    }

    private static int[]? FixedLimitsOf(OutageChain chain)
    {
        if (chain.Varies)
        {
            return null;
        }

        var states = Enumerable.Range(0, chain.StateCount - 1);
        return [.. states.Select(state => Limit(chain.ProbabilityBeyond(state, step: 0)))];
    }

    private static int FirstLimitOf(OutageChain chain, int[]? fixedLimits)
    {
        if (fixedLimits is null)
        {
            return Limit(1 - chain.Probability(0).Min + ProbabilityRoundOff);
        }

        // A tie with one state has no limits, and never leaves it.
        return fixedLimits.FirstOrDefault(int.MaxValue);
    }

    /// <summary>The threshold that a draw exceeds with this probability.</summary>
    private static int Limit(double probability) =>
        (int)Math.Max(int.MinValue, int.MaxValue - Math.Round(probability * ValueCount));
}
