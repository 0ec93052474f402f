using Narp.Core.Planning;
using Narp.Core.Sampling;

namespace Narp.Core.Focusing;

/// <summary>Chooses a study's <see cref="Focus"/> from its data alone, without simulating any year.</summary>
internal sealed class Pilot
{
    // A year takes one extra sample for so many of its steps or days, which costs about as much as the year itself.
    private const int StepsPerSample = 16;
    private const int DaysPerSample = 4;

    /// <summary>With fewer, a year's value is too skewed for its standard error to be trusted early.</summary>
    private const int FewestSamples = 64;

    private readonly Plan plan;
    private readonly StateSlots slots;
    private readonly AreaOutlook outlook;
    private readonly List<TiltRule> tilts = [];
    private readonly Dictionary<(HarmCurve? Curve, int Strength), int> tiltNumbers = [];

    private Pilot(Plan plan)
    {
        this.plan = plan;
        slots = new StateSlots(plan, OutageChain.All(plan));
        outlook = new AreaOutlook(plan, slots.Chains);
    }

    /// <param name="expectsStorage">Whether a variant of the study that is to share the focus has storage.</param>
    public static Focus Choose(Plan plan, bool expectsStorage = false)
    {
        bool carriesState = expectsStorage || plan.Study.CarriesState;
        if (!plan.Study.HasChance)
        {
            return new Focus([], [], LeadSteps: carriesState ? 0 : null);
        }

        var pilot = new Pilot(plan);
        Aim[] aims = pilot.FindAims(SamplesAYear(plan, carriesState));
        var focus = new Focus([.. pilot.tilts], aims, LeadSteps: null);
        return carriesState ? focus with { LeadSteps = Lead.StepsFor(plan, pilot.slots, focus) } : focus;
    }

    private static int SamplesAYear(Plan plan, bool carriesState)
    {
        // A day with storage is dear, since the days before it are dispatched too.
        int byDays = carriesState ? 0 : plan.Calendar.LongestYearDays / DaysPerSample;
        int bySteps =
            Math.Min(plan.Calendar.LongestYearSteps, plan.Calendar.LongestYearDays * TimeSpan.HoursPerDay)
            / StepsPerSample;
        return Math.Max(FewestSamples, plan.OutagesLast ? byDays : bySteps);
    }

    private Aim[] FindAims(int samples)
    {
        var guesses = FleetGuess.For(plan);
        var lists = Array.ConvertAll(guesses, _ => new ProspectList());
        var limits = new PlannedLimits(plan);
        var risk = new BottleneckRisk(plan, outlook, limits);
        using var probe = new NetworkProbe(plan, limits);
        foreach (
            var bottleneck in new BottleneckSearch(plan, outlook, probe).Find(
                new StressTrials(plan, outlook, limits).All()
            )
        )
        {
            risk.MoveTo(bottleneck, slots);
            foreach (var (guess, list) in guesses.Zip(lists))
            {
                risk.AddProspects(guess, list);
            }
        }

        return Join(guesses.Zip(lists).SelectMany(pair => pair.Second.Allot(samples * pair.First.SampleShare)));
    }

    /// <summary>Makes one aim of those with the same step and tilt.</summary>
    private Aim[] Join(IEnumerable<Prospect> allotted)
    {
        const long KeysPerStep = int.MaxValue;
        Dictionary<long, double> counts = [];
        foreach (var (step, curve, strength, count) in allotted)
        {
            long key = (step * KeysPerStep) + NumberOfTilt(curve, strength);
            counts[key] = counts.GetValueOrDefault(key) + count;
        }

        long[] keys = [.. counts.Keys];
        Array.Sort(keys);
        return Array.ConvertAll(keys, key => new Aim((int)(key / KeysPerStep), (int)(key % KeysPerStep), counts[key]));
    }

    // Without a tilt, all bottlenecks draw alike.
    private int NumberOfTilt(HarmCurve curve, int strength)
    {
        var key = (strength == 0 && curve.Bottleneck.UnitsOut.IsEmpty ? null : curve, strength);
        if (tiltNumbers.TryAdd(key, tilts.Count))
        {
            tilts.Add(new TiltRule(curve.Bottleneck, curve.Step, curve.TiltPerMw(strength)));
        }

        return tiltNumbers[key];
    }
}
