using Narp.Core.Planning;
using Narp.Core.Sampling;

namespace Narp.Core.Focusing;


/// <summary>Chooses a study's <see cref="Focus"/> from its data alone, without simulating any year.</summary>
internal sealed class Pilot
{
    // A year takes one extra sample for so many of its steps or days, which costs about as much as the year itself.
    private const int StepsPerSample = 16;
    private const int DaysPerSample = 4;
    private const int DaysPerSampleWithStorage = 10;
    private const int FewestSamples = 16;

    private static readonly FleetGuess[] WithoutFleet = [new(PowerShare: 0, SampleShare: 1)];

    /// <summary>What stores can give in a risky step depends on the steps before it, so the samples hedge.</summary>
    private static readonly FleetGuess[] WithFleet = [new(1, 0.45), new(0.7, 0.4), new(0, 0.15)];

    private readonly Plan plan;
    private readonly StateSlots slots;
    private readonly AreaOutlook outlook;
    private readonly List<TiltRule> tilts = [];
    private readonly List<(Bottleneck Bottleneck, int Step, HarmCurve Curve)> measured = [];

    private Pilot(Plan plan)
    {
        this.plan = plan;
        slots = new StateSlots(plan, OutageChain.All(plan));
        outlook = new AreaOutlook(plan, slots.Chains);
    }

    /// <param name="expectsStorage">Whether a variant of the study that is to share the focus has storage.</param>
    public static Focus Choose(Plan plan, bool expectsStorage = false)
    {
        if (!plan.Study.HasChance)
        {
            return Focus.None;
        }

        bool carriesState = expectsStorage || plan.Study.HasStorage;
        var pilot = new Pilot(plan);
        Aim[] aims = pilot.FindAims(SamplesAYear(plan, carriesState));
        var focus = new Focus([.. pilot.tilts], aims, LeadSteps: null);
        return carriesState ? focus with { LeadSteps = Lead.StepsFor(plan, pilot.slots, focus) } : focus;
    }

    private static int SamplesAYear(Plan plan, bool carriesState)
    {
        int daysPerSample = carriesState ? DaysPerSampleWithStorage : DaysPerSample;
        int byDays = plan.Calendar.LongestYearDays / daysPerSample;
        int bySteps = Math.Min(plan.Calendar.LongestYearSteps, plan.Calendar.LongestYearDays * TimeSpan.HoursPerDay) / StepsPerSample;
        return Math.Max(FewestSamples, plan.OutagesLast ? byDays : bySteps);
    }

    private Aim[] FindAims(int samples)
    {
        var guesses = plan.Study.HasStorage ? WithFleet : WithoutFleet;
        var lists = Array.ConvertAll(guesses, _ => new ProspectList());
        var risk = new BottleneckRisk(plan, outlook, slots);
        using var probe = new NetworkProbe(plan);
        foreach (var bottleneck in new BottleneckSearch(plan, outlook, probe).Find())
        {
            risk.MoveTo(bottleneck);
            foreach (var (guess, list) in guesses.Zip(lists))
            {
                risk.AddProspects(measured.Count, guess.PowerShare, list);
            }

            measured.Add((bottleneck, risk.TightestStep, risk.Curve));
        }

        return Join(guesses.Zip(lists).SelectMany(pair => pair.Second.Allot(samples * pair.First.SampleShare)));
    }

    /// <summary>Numbers the tilts, and makes one aim of those with the same step and tilt.</summary>
    private Aim[] Join(IEnumerable<Prospect> allotted)
    {
        int[] numbers = new int[measured.Count * HarmCurve.StrengthCount];
        Array.Fill(numbers, -1);
        Dictionary<long, double> counts = [];
        foreach (var (step, bottleneck, strength, count) in allotted)
        {
            // Without a tilt, all bottlenecks draw alike.
            ref int number = ref numbers[strength == 0 ? 0 : (bottleneck * HarmCurve.StrengthCount) + strength];
            if (number < 0)
            {
                number = tilts.Count;
                var (place, tightestStep, curve) = measured[bottleneck];
                tilts.Add(new TiltRule(place, tightestStep, curve.TiltPerMw(strength)));
            }

            long key = ((long)step * numbers.Length) + number;
            counts[key] = counts.GetValueOrDefault(key) + count;
        }

        long[] keys = [.. counts.Keys];
        Array.Sort(keys);
        return Array.ConvertAll(keys, key => new Aim((int)(key / numbers.Length), (int)(key % numbers.Length), counts[key]));
    }

    /// <param name="PowerShare">Of their rated power, what stores and demand response are taken to give.</param>
    private sealed record FleetGuess(double PowerShare, double SampleShare);
}
