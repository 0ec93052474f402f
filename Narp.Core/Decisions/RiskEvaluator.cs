using Narp.Core.Dispatch;
using Narp.Core.Estimation.Analytic;
using Narp.Core.Model.Planning;
using Narp.Core.Runs;
using Narp.Core.Sampling.Importance;

namespace Narp.Core.Decisions;

/// <summary>Measures an index of the pool, year by year, in each modified study that a search tries.</summary>
internal sealed class RiskEvaluator(SearchSetup setup, AdequacyIndex index, RunOptions options)
{
    /// <summary>A study is not taken to have converged in fewer years.</summary>
    public const int MinimumYears = 100;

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

    /// <summary>The years of every trial. If null, the first study measured runs to convergence and sets it.</summary>
    public int? Years { get; set; } = setup.Settings.Years;

    public List<Problem> Warnings { get; } = [.. setup.Warnings];

    /// <summary>Whether the index is a step function of MW: a count of losses without sampled outages.</summary>
    public bool IsStepwise(Study study) => index != AdequacyIndex.Eue && (IsExact || !study.HasRandomOutages);

    public bool IsFocused => !IsExact && setup.Settings.Sampling == SamplingMode.Focused;

    /// <summary>Under focused sampling, the design that all later trials share.</summary>
    public ImportanceDesign? ImportanceDesign { get; set; }

    public void Warn(Problem? warning)
    {
        if (warning is not null)
        {
            Warnings.Add(warning);
        }
    }

    /// <summary>A value for each year, or the one exact value.</summary>
    public double[] Measure(Study study, AdequacyIndex? other = null)
    {
        var measured = other ?? index;
        var test = measured.Statistic! with { Tolerance = setup.Settings.Convergence.Tolerance };
        var settings = setup.Settings with { Convergence = test };
        var trial = new CheckedStudy(study with { Settings = settings });
        double[] values = IsExact ? [Convolve(trial, measured)] : Simulate(trial, measured);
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

        var run = StudyRun.Start(trial);
        run.ImportanceDesign = ImportanceDesign;
        var results = run.Complete(NextStage(), trialOptions);
        Years = results.Years;
        return results.Standards;
    }

    public double Convolve(CheckedStudy study, AdequacyIndex measured)
    {
        var convolution = new Convolution(study.Plan);
        if (IsExact && convolution.Step.Warning is { } warning && !Warnings.Contains(warning))
        {
            Warnings.Add(warning);
        }

        var pool = new ExactPlace(study, study.Pool, convolution);
        var found = measured.At(pool)!.Value;
        return found.Value.Mean;
    }

    private double[] Simulate(CheckedStudy study, AdequacyIndex measured)
    {
        var plan = study.Plan;
        var yearly = new YearlyRisk(plan, measured);
        int fewestYears = Math.Max(MinimumYears, StopRule.FewestYearsOf(plan));
        int lastYear = Years ?? setup.Settings.MaxYears;
        string stage = NextStage();
        bool Accept(YearOutcome outcome)
        {
            trialOptions.Tell(stage, outcome.Year, lastYear);
            yearly.Add(outcome);
            return Years is not null || outcome.Year < fewestYears || !yearly.HasConverged();
        }

        bool needsLossDays = measured == AdequacyIndex.Lold;
        YearRunner.Of(study, trialOptions, ImportanceDesign, needsLossDays).Run(1, lastYear, Accept);
        trialOptions.Cancellation.ThrowIfCancellationRequested();
        double[] values = yearly.Values();
        Years = values.Length;
        UnservedMwhByArea = yearly.UnservedMwhByArea;
        JudgeStores(plan, yearly);
        return values;
    }

    private string NextStage()
    {
        runCount++;
        return Invariant($"{Stage} {runCount}");
    }

    // Checks for an empty start only in the first trial with stores and losses: later ones may be far from the study.
    private void JudgeStores(Plan plan, YearlyRisk yearly)
    {
        if (hasJudgedStores || plan.Study.Stores.IsEmpty || UnservedMwhByArea.Sum() == 0)
        {
            return;
        }

        hasJudgedStores = true;
        if (yearly.EmptyStartWarning() is { } warning)
        {
            Warnings.Add(warning);
        }
    }
}
