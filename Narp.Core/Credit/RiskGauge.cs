namespace Narp.Core;

internal enum RiskIndex
{
    Eue,
    Hlole,
    Lole,
    Lold,
}

/// <summary>
/// Measures one index of the pool, year by year, in variants of a study. All variants get the same settings and years, and
/// modern rules key outages by name, so they share their outages and their years can be paired.
/// </summary>
internal sealed class RiskGauge
{
    private const int FewestYears = 100;
    private const double LargestRelativeError = 0.2;
    private const double AdvisedRelativeError = 0.1;

    private readonly Settings settings;
    private readonly RunOptions options;
    private bool hasJudgedStores;

    /// <param name="studies">The first gives the settings; durations in any of them make the method sequential.</param>
    public RiskGauge(RiskIndex index, RunOptions options, params Study[] studies)
    {
        var own = studies[0].Settings;
        Index = index;
        this.options = options;
        Years = own.Years;
        settings = own with
        {
            Rules =
                own.Rules == Rules.Fortran
                    ? throw new StudyException(
                        "Trials share their random outages only under modern rules. Leave out --rules fortran."
                    )
                    : Rules.Modern,
            Method = own.Method ?? (studies.Any(study => study.HasDurations) ? Method.Sequential : Method.Hourly),
            Printouts = new(),
        };
    }

    public RiskIndex Index { get; }

    public Settings Settings => settings;

    public bool IsExact => settings.Method == Method.Convolution;

    /// <summary>The unserved energy of each area in the last study simulated.</summary>
    public double[] UnservedMwhByArea { get; private set; } = [];

    /// <summary>Until it is known, the first study measured runs to convergence and so decides it.</summary>
    public int? Years { get; set; }

    /// <summary>The distinct warnings of all that was planned.</summary>
    public List<Problem> Warnings { get; } = [];

    /// <summary>Whether the index is a count of losses that no chance smooths.</summary>
    public bool IsStepwise(Study study) => Index != RiskIndex.Eue && (IsExact || !study.HasChance);

    /// <summary>The study with its maintenance fixed where it falls, so that a trial does not move it.</summary>
    public Study Freeze(Study study)
    {
        var plan = new Plan(study with { Settings = settings });
        Warnings.AddRange(plan.Warnings.Where(warning => Warnings.All(known => known.Message != warning.Message)));
        return FrozenMaintenance.Of(plan);
    }

    /// <summary>A value for each year, or the one exact value.</summary>
    public double[] Measure(Study study, RiskIndex? other = null)
    {
        var index = other ?? Index;
        var test = new ConvergenceTest
        {
            Tolerance = settings.Convergence.Tolerance,
            UsesEnergy = index == RiskIndex.Eue,
            UsesDailyPeaks = index == RiskIndex.Lole,
        };
        var plan = new Plan(study with { Settings = settings with { Convergence = test } });
        double[] values = IsExact ? [Convolve(plan, index)] : Simulate(plan, index);
        options.Cancellation.ThrowIfCancellationRequested();
        return values;
    }

    /// <summary>Refuses a risk too small to be matched, and says how many years would do.</summary>
    public void RequireEnoughRisk(Estimate risk, string subject, Study study)
    {
        if (risk.Mean > 0 && risk.StandardError <= LargestRelativeError * risk.Mean && (IsExact || Years > 1))
        {
            return;
        }

        string name = Index.ToString().ToUpperInvariant();
        if (IsExact)
        {
            throw new StudyException(
                $"{subject} has too little risk: its {name} is exactly 0, so there is nothing to match. Raise its load."
            );
        }

        // With no loss seen, the exact count of losses without the network and storage gives the order of magnitude.
        double losses =
            risk.Mean > 0
                ? 0
                : Convolve(
                    new Plan(study with { Settings = settings with { Method = Method.Convolution } }),
                    Index is RiskIndex.Lole or RiskIndex.Lold ? Index : RiskIndex.Hlole
                );
        double needed = Math.Max(
            FewestYears,
            risk.Mean > 0
                ? Years!.Value * Math.Pow(risk.StandardError / risk.Mean / AdvisedRelativeError, 2)
                : Math.Max(300 / losses, 100.0 * Years!.Value)
        );
        double unit = Math.Pow(10, Math.Floor(Math.Log10(needed)));
        string advice =
            needed <= SizeLimits.Years
                ? Invariant($"About {Math.Ceiling(needed / unit) * unit:F0} years would do: give that as --years")
                : "No count of years within the limit would do: raise its load";
        throw new StudyException(
            Invariant(
                $"{subject} has too little risk for {Years:N0} years: its {name} is {risk.Mean:G3} +/- {risk.StandardError:G2}. {advice}, or use --method convolution."
            )
        );
    }

    /// <summary>Refuses to call a standard met on the word of years without a loss, if they are too few for that.</summary>
    public void RequireEnoughYears(Study study, double standardDays)
    {
        var plan = new Plan(study with { Settings = settings });
        double boundDays = UnseenDays.Of(plan, Years!.Value).Bound / plan.Calendar.Horizon.Years;
        if (boundDays > standardDays && (study.HasChance || plan.Calendar.Weathers.Length > 1))
        {
            throw new StudyException(
                Invariant(
                    $"At the answer no loss was seen in {Years:N0} years, which leaves room for {boundDays:G3} loss days a year. "
                ) + "Give more --years, or use --method convolution."
            );
        }
    }

    private double Convolve(Plan plan, RiskIndex index)
    {
        var convolution = new Convolution(plan);
        if (IsExact && convolution.Step.Warning is { } warning && !Warnings.Contains(warning))
        {
            Warnings.Add(warning);
        }

        var risks = convolution.Risks(plan.Pool);
        var totals = convolution.Totals(risks, _ => true);
        return index switch
        {
            RiskIndex.Eue => totals.Mwh,
            RiskIndex.Hlole => totals.Hours,
            RiskIndex.Lole => totals.Days,
            _ => convolution.LossDays(risks, _ => true),
        };
    }

    private double[] Simulate(Plan plan, RiskIndex index)
    {
        var yearly = new YearlyRisk(plan, index);
        new YearRunner(plan, options).Run(1, Years ?? settings.MaxYears, outcome =>
        {
            yearly.Add(outcome);
            return Years is not null || outcome.Year < FewestYears || !yearly.HasConverged();
        });
        double[] values = yearly.Values();
        Years = values.Length;
        UnservedMwhByArea = yearly.UnservedMwhByArea;

        // Later trials may be far from the study, so the first one with stores and losses speaks for it.
        if (!hasJudgedStores && !plan.Study.Stores.IsEmpty && UnservedMwhByArea.Sum() > 0)
        {
            hasJudgedStores = true;
            Warnings.AddRange(yearly.EmptyStartWarning() is { } warning ? [warning] : []);
        }

        return values;
    }
}
