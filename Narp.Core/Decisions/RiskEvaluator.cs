using Narp.Core.Dispatch;
using Narp.Core.Estimation;
using Narp.Core.Estimation.Analytic;
using Narp.Core.Estimation.Statistics;
using Narp.Core.Model.Planning;
using Narp.Core.Runs;
using Narp.Core.Sampling.Importance;

namespace Narp.Core.Decisions;

/// <summary>Measures an index of the pool, year by year, in each modified study that a search tries.</summary>
internal sealed class RiskEvaluator(SearchSetup setup, AdequacyIndex index, RunOptions options)
{
    private readonly RunOptions trialOptions = options with { Collectors = [], AfterYear = null };
    private bool hasJudgedStores;
    private int runCount;

    /// <summary>The label of its runs in progress reports.</summary>
    public string Stage { get; init; } = "search, run";

    public SearchSetup Setup => setup;

    public AdequacyIndex Index => index;

    public bool IsExact => setup.Settings.Method == Method.Convolution;

    /// <summary>The unserved energy of each area in the last study simulated.</summary>
    public double[] UnservedMwhByArea { get; private set; } = [];

    /// <summary>
    /// The years of every trial. If null, the first study with a sampling error runs to convergence and sets it.
    /// </summary>
    public int? Years { get; set; } = setup.Settings.Years;

    /// <summary>The years of the longest trial so far.</summary>
    public int YearsRun { get; private set; }

    /// <summary>Whether any trial so far has had a sampling error.</summary>
    public bool HasError { get; private set; }

    /// <summary>The warning that the years are too few to hold every weather year, if they are.</summary>
    public Problem? MissingWeather { get; private set; }

    public List<Problem> Warnings { get; } = [.. setup.Warnings];

    /// <summary>Whether the index is a step function of MW: a count of losses without sampled outages.</summary>
    public bool IsStepwise(Study study) => index != AdequacyIndex.Eue && (IsExact || !study.HasRandomOutages);

    public bool IsFocused => !IsExact && setup.Settings.Sampling == SamplingMode.Focused;

    /// <summary>Under focused sampling, the design that all later trials share.</summary>
    public ImportanceDesign? ImportanceDesign { get; set; }

    public void Warn(Problem? warning)
    {
        if (warning is not null && !Warnings.Contains(warning))
        {
            Warnings.Add(warning);
        }
    }

    public YearlyValues Measure(Study study, AdequacyIndex? other = null)
    {
        var measured = other ?? index;
        var test = measured.Statistic! with { Tolerance = setup.Settings.Convergence.Tolerance };
        var settings = setup.Settings with { Convergence = test };
        var trial = new CheckedStudy(study with { Settings = settings });
        var values = IsExact ? new YearlyValues([Convolve(trial, measured)]) : Simulate(trial, measured);
        trialOptions.Cancellation.ThrowIfCancellationRequested();
        return values;
    }

    /// <summary>The study's standards, judged on the years of the search.</summary>
    public ImmutableArray<StandardVerdict> Judge(Study study)
    {
        var settings = setup.Settings with { Years = Years, Series = Quantities.None };
        var trial = new CheckedStudy(study with { Settings = settings });
        if (IsExact)
        {
            return Simulator.Convolve(trial, trialOptions).Standards;
        }

        var results = new StageRun(trial, NextStage(), ImportanceDesign).Complete(trialOptions);
        Note(trial.Plan, results.Strata);
        return results.Standards;
    }

    public double Convolve(CheckedStudy study, AdequacyIndex measured)
    {
        var convolution = new Convolution(study.Plan);
        Warn(IsExact ? convolution.Step.Warning : null);

        double Find() => measured.At(new ExactPlace(study, study.Pool, convolution))!.Value.Value.Mean;
        string Key() => CheckpointKey.Of($"convolution {measured.Key}", study.Plan);
        return trialOptions.Checkpoint?.Remember(Key(), Find) ?? Find();
    }

    private YearlyValues Simulate(CheckedStudy study, AdequacyIndex measured)
    {
        var plan = study.Plan;
        var yearly = new YearlyRisk(plan, measured);
        int fewestYears = plan.VariesWithinWeather
            ? Math.Max(StopRule.FewestPlainYears, StopRule.FewestYearsOf(plan))
            : 1;
        int lastYear = Years ?? plan.MostYearsNeeded;
        string stage = NextStage();
        bool IsDone() =>
            yearly.Years == lastYear || (Years is null && yearly.Years >= fewestYears && yearly.HasConverged);

        bool Accept(YearOutcome outcome)
        {
            yearly.Add(outcome);
            trialOptions.Tell(stage, outcome.Year, lastYear);
            return !IsDone();
        }

        void SimulateRest()
        {
            if (!IsDone())
            {
                var runner = YearRunner.Of(study, trialOptions, ImportanceDesign, measured == AdequacyIndex.Lold);
                runner.Run(yearly.Years + 1, lastYear, Accept);
            }
        }

        string Key() => CheckpointKey.Of(Invariant($"{stage} {measured.Key} {Years}"), plan, ImportanceDesign);
        trialOptions.Continue(Key, yearly.Restore, SimulateRest, yearly.Write);
        var strata = WeatherStrata.Of(plan, yearly.Years);
        Note(plan, strata);
        UnservedMwhByArea = yearly.UnservedMwhByArea(strata);
        JudgeStores(plan, yearly, strata);
        return yearly.Values(strata);
    }

    private void Note(Plan plan, WeatherStrata strata)
    {
        Years ??= strata.IsExact ? null : strata.Years;
        YearsRun = Math.Max(YearsRun, strata.Years);
        HasError |= !strata.IsExact;
        MissingWeather ??= WeatherCautions.Missing(plan, strata);
        Warn(MissingWeather);
    }

    private string NextStage()
    {
        runCount++;
        return Invariant($"{Stage} {runCount}");
    }

    // Checks for an empty start only in the first trial with stores and losses: later ones may be far from the study.
    private void JudgeStores(Plan plan, YearlyRisk yearly, WeatherStrata strata)
    {
        if (hasJudgedStores || plan.Study.Stores.IsEmpty || UnservedMwhByArea.Sum() == 0)
        {
            return;
        }

        hasJudgedStores = true;
        Warn(yearly.EmptyStartWarning(strata));
    }
}
