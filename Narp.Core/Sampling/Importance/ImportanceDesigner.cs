using Narp.Core.Model.Planning;

namespace Narp.Core.Sampling.Importance;

/// <summary>Chooses a study's <see cref="ImportanceDesign"/> from its data alone, without simulating any year.</summary>
internal sealed class ImportanceDesigner
{
    // A year takes one extra sample for so many of its steps or days, which costs about as much as the year itself.
    private const int StepsPerSample = 16;
    private const int DaysPerSample = 4;

    /// <summary>With fewer, a year's value is too skewed for its standard error to be trusted early.</summary>
    private const int FewestSamples = 64;

    private readonly Plan plan;
    private readonly StateSlots slots;
    private readonly MarginMoments moments;
    private readonly List<ProposalRule> proposals = [];
    private readonly Dictionary<(ImpactDistribution? Curve, int Strength), int> proposalNumbers = [];

    private ImportanceDesigner(Plan plan)
    {
        this.plan = plan;
        slots = new StateSlots(plan, OutageChain.All(plan));
        moments = new MarginMoments(plan, slots.Chains);
    }

    /// <param name="expectsStorage">Whether a variant of the study that is to share the focus has storage.</param>
    public static ImportanceDesign Choose(Plan plan, bool expectsStorage = false)
    {
        bool carriesState = expectsStorage || plan.Study.CarriesState;
        if (!plan.Study.HasChance)
        {
            return new ImportanceDesign([], [], LeadSteps: carriesState ? 0 : null);
        }

        var designer = new ImportanceDesigner(plan);
        Stratum[] strata = designer.FindStrata(SamplesAYear(plan, carriesState));
        var design = new ImportanceDesign([.. designer.proposals], strata, LeadSteps: null);
        return carriesState ? design with { LeadSteps = LeadTime.StepsFor(plan, designer.slots, design) } : design;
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

    private Stratum[] FindStrata(int samples)
    {
        var assumptions = FleetAssumption.For(plan);
        var lists = Array.ConvertAll(assumptions, _ => new CandidateList());
        var limits = new PlannedLimits(plan);
        var risk = new BottleneckRisk(plan, moments, limits);
        using var probe = new NetworkProbe(plan, limits);
        foreach (
            var bottleneck in new BottleneckSearch(plan, moments, probe).Find(
                new StressTrials(plan, moments, limits).All()
            )
        )
        {
            risk.MoveTo(bottleneck, slots);
            foreach (var (assumption, list) in assumptions.Zip(lists))
            {
                risk.AddCandidates(assumption, list);
            }
        }

        return Join(assumptions.Zip(lists).SelectMany(pair => pair.Second.Allot(samples * pair.First.SampleShare)));
    }

    /// <summary>Makes one aim of those with the same step and tilt.</summary>
    private Stratum[] Join(IEnumerable<Candidate> allotted)
    {
        const long KeysPerStep = int.MaxValue;
        Dictionary<long, double> counts = [];
        foreach (var (step, curve, strength, count) in allotted)
        {
            long key = (step * KeysPerStep) + NumberOfProposal(curve, strength);
            counts[key] = counts.GetValueOrDefault(key) + count;
        }

        long[] keys = [.. counts.Keys];
        Array.Sort(keys);
        return Array.ConvertAll(keys, key => new Stratum(
            (int)(key / KeysPerStep),
            (int)(key % KeysPerStep),
            counts[key]
        ));
    }

    // Without a tilt, all bottlenecks draw alike.
    private int NumberOfProposal(ImpactDistribution curve, int strength)
    {
        var key = (strength == 0 && curve.Bottleneck.UnitsOut.IsEmpty ? null : curve, strength);
        if (proposalNumbers.TryAdd(key, proposals.Count))
        {
            proposals.Add(new ProposalRule(curve.Bottleneck, curve.Step, curve.LogOddsPerMw(strength)));
        }

        return proposalNumbers[key];
    }
}
