namespace Narp.Core;

/// <summary>
/// A device's states under modern rules, as a Markov chain that leaves its first state for another and is repaired back
/// to it. Without durations, each step is drawn on its own.
/// </summary>
internal sealed class OutageChain
{
    private readonly Series[] probabilities;
    private readonly Lazy<(Sojourn Leave, Sojourn Repair)>? sojourns;

    /// <param name="stated">The long-run probability of each state. A failure rate replaces the last one.</param>
    private OutageChain(ulong key, double[] stated, Durations? durations, double stepHours)
    {
        Key = key;
        probabilities = [.. stated.Select(probability => Series.Constant(probability / stated.Sum()))];
        double derated = stated.Length == 3 ? stated[1] : 0;
        Series? leavesPerHour =
            stated[0] > 0 ? durations?.RepairsPerHour.Select(repair => repair * (stated.Sum() - stated[0]) / stated[0]) : null;
        if (durations is { FailuresPerHour: { } failures } && derated < 1)
        {
            // With both rates 0, PRAS starts a device down, and so it stays.
            probabilities[^1] = failures.Zip(durations.RepairsPerHour, (failure, repair) =>
                (1 - derated) * (failure + repair > 0 ? failure / (failure + repair) : 1));
            probabilities[0] = probabilities[^1].Select(outage => Math.Max(0, 1 - derated - outage));
            probabilities[1] = stated.Length == 3 ? derated : probabilities[1];
            leavesPerHour = failures.Zip(durations.RepairsPerHour, (failure, repair) =>
                failure + (derated * (failure + repair) / (1 - derated)));
        }

        sojourns = leavesPerHour is null ? null : new(() => Spells(Chances(leavesPerHour, durations!.RepairsPerHour, stepHours)));
    }

    public ulong Key { get; }

    public int StateCount => probabilities.Length;

    public bool Varies => probabilities[0].Varies;

    public bool NeverFails => probabilities[0].Min == 1;

    /// <summary>Null if its states have no duration.</summary>
    public (Sojourn Leave, Sojourn Repair)? Sojourns => sojourns?.Value;

    /// <summary>For units, ties, stores and demand response, in that order.</summary>
    public static OutageChain[] All(Plan plan)
    {
        var study = plan.Study;
        OutageChain Chain(string name, double[] stated, Durations? durations) =>
            new(CounterRandom.Key(study.Settings.Seed, name), stated, durations, plan.Calendar.StepHours);
        OutageChain TwoStates(string kind, Device device) =>
            Chain($"{kind}:{device.Name}", [1 - device.ForcedOutageRate, device.ForcedOutageRate], device.Durations);
        var tieNames = TieNames(study.Ties);
        return
        [
            .. study.Units.Select(unit =>
                Chain(
                    $"unit:{unit.Name}",
                    [Math.Max(0, 1 - unit.DeratedOutageRate - unit.ForcedOutageRate), unit.DeratedOutageRate, unit.ForcedOutageRate],
                    unit.Durations)),
            .. study.Ties.Select(tie =>
                Chain($"tie:{tieNames[tie.Number]}", [.. tie.States.Select(state => state.Probability)], tie.Durations)),
            .. study.Stores.Select(store => TwoStates(store.InflowMw is null ? "store" : "reservoir", store)),
            .. study.DemandResponses.Select(response => TwoStates("response", response)),
        ];
    }

    /// <summary>Rates as chances in a step. Changes faster than a step are slowed together, which keeps the long-run probabilities.</summary>
    public static (Series Leave, Series Repair) Chances(Series leavesPerHour, Series repairsPerHour, double stepHours)
    {
        double Chance(double rate, double other) => rate * stepHours / Math.Max(1, Math.Max(rate, other) * stepHours);
        return (leavesPerHour.Zip(repairsPerHour, Chance), repairsPerHour.Zip(leavesPerHour, Chance));
    }

    public Series Probability(int state) => probabilities[state];

    /// <summary>The probability of the states after this one.</summary>
    public double ProbabilityBeyond(int state, int step)
    {
        double sum = 0;
        for (int later = state + 1; later < probabilities.Length; later++)
        {
            sum += probabilities[later][step];
        }

        return sum;
    }

    /// <summary>The state whose share of the probability, counted from the last state down, holds this value.</summary>
    public int StateAt(double fromTheEnd, int step)
    {
        int state = probabilities.Length - 1;
        while (state > 0 && (fromTheEnd -= probabilities[state][step]) >= 0)
        {
            state--;
        }

        return state;
    }

    // A tie without a name goes by its areas, so that renumbering ties leaves their outages alone.
    private static Dictionary<int, string> TieNames(ImmutableArray<Tie> ties) =>
        ties.GroupBy(tie => tie.Name ?? string.Join('\n', new[] { tie.From, tie.To }.Order(StringComparer.Ordinal)))
            .SelectMany(parallel =>
                parallel.OrderBy(tie => tie.Number).Select((tie, place) => (tie.Number, Invariant($"{parallel.Key}\n{place}"))))
            .ToDictionary();

    private static (Sojourn, Sojourn) Spells((Series Leave, Series Repair) chances) =>
        (new Sojourn(chances.Leave), new Sojourn(chances.Repair));
}
