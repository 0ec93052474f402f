using Narp.Core.Model.Planning;

namespace Narp.Core.Sampling.Importance;

/// <summary>Chooses a study's <see cref="ImportanceDesign"/> from its data alone, without simulating a year.</summary>
internal sealed class ImportanceDesigner
{
    // A year takes one extra sample per this many steps or days. Together they cost about as much as the plain year.
    private const int StepsPerSample = 16;
    private const int DaysPerSample = 4;

    /// <summary>With fewer, a year's value is too skewed for its standard error to be trusted early.</summary>
    private const int FewestSamples = 64;

    private readonly Plan plan;
    private readonly StateSlots slots;
    private readonly MarginMoments moments;
    private readonly List<ProposalRule> proposals = [];
    private readonly Dictionary<(ImpactDistribution? Impacts, int Strength), int> proposalNumbers = [];

    private ImportanceDesigner(Plan plan)
    {
        this.plan = plan;
        slots = new StateSlots(plan, OutageChain.All(plan));
        moments = new MarginMoments(plan, slots.Chains);
    }

    /// <param name="expectsStorage">Whether a perturbed case that will share the design has storage.</param>
    public static ImportanceDesign Choose(Plan plan, bool expectsStorage = false)
    {
        bool carriesState = expectsStorage || plan.Study.CarriesState;
        if (!plan.Study.HasRandomOutages)
        {
            return new ImportanceDesign([], [], LeadSteps: carriesState ? 0 : null);
        }

        var designer = new ImportanceDesigner(plan);
        Stratum[] strata = designer.FindStrata(SamplesAYear(plan, carriesState));
        var design = new ImportanceDesign([.. designer.proposals], strata, LeadSteps: null);
        return carriesState ? design with { LeadSteps = LeadTime.StepsFor(plan, designer.slots, design) } : design;
    }

    /// <summary>A plan's design with fewer samples, for its daily pass, in which each sample is a whole day.</summary>
    public static ImportanceDesign ForDailyPass(ImportanceDesign design, Plan plan, Plan dailyPlan)
    {
        bool carriesState = design.LeadSteps is not null;
        double share = (double)SamplesAYear(dailyPlan, carriesState) / SamplesAYear(plan, carriesState);
        return ImportanceDesign.Joined([design], share);
    }

    private static int SamplesAYear(Plan plan, bool carriesState)
    {
        // With state to carry, a sample is expensive, since the days before it are dispatched too.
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

    /// <summary>Merges the candidates that have the same step and proposal into one stratum.</summary>
    private Stratum[] Join(IEnumerable<Candidate> allotted)
    {
        const long KeysPerStep = int.MaxValue;
        Dictionary<long, double> counts = [];
        foreach (var (step, impacts, strength, count) in allotted)
        {
            long key = (step * KeysPerStep) + NumberOfProposal(impacts, strength);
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

    // At strength 0, all bottlenecks that force no unit out share one proposal: the true outage model.
    private int NumberOfProposal(ImpactDistribution impacts, int strength)
    {
        var key = (strength == 0 && impacts.Bottleneck.UnitsOut.IsEmpty ? null : impacts, strength);
        if (proposalNumbers.TryAdd(key, proposals.Count))
        {
            proposals.Add(new ProposalRule(impacts.Bottleneck, impacts.Step, impacts.LogOddsPerMw(strength)));
        }

        return proposalNumbers[key];
    }
}
