using Narp.Core.Estimation;
using Narp.Core.Model.Planning;

namespace Narp.Core;

/// <summary>
/// A study's indices, over its horizon and weighted over forecast levels. <see cref="SampledResults"/> and
/// <see cref="ExactResults"/> add what is specific to their method.
/// </summary>
public abstract class Results
{
    private readonly Lazy<ImmutableArray<StandardVerdict>> standards;

    private protected Results(CheckedStudy study, IEnumerable<PlaceRisk> places)
    {
        Study = study;
        standards = new(() =>
            [.. PlacedStandard.Of(study.Plan.Study).Select(placed => new StandardVerdict(this, placed))]
        );
        Places = [.. places.Select(place => new Indices(place))];
    }

    public CheckedStudy Study { get; }

    public Rules Rules => Study.Rules;

    public Method Method => Study.Method;

    /// <summary>0 for an exact result.</summary>
    public int Years { get; private protected init; }

    /// <summary>Whether the convergence test's statistic is within its tolerance. True for an exact result.</summary>
    public bool Converged { get; private protected init; }

    /// <summary>
    /// Whether the figures have no sampling error: they are by convolution, or nothing is random but the weather year
    /// and the run has each of them.
    /// </summary>
    public bool IsExact { get; private protected init; } = true;

    public Indices Pool => Places[^1];

    public ImmutableArray<Indices> Areas => Places[..^1];

    /// <summary>The areas and then the pool.</summary>
    public ImmutableArray<Indices> Places { get; }

    /// <summary>The study's warnings, followed by those that arise from the results.</summary>
    public ImmutableArray<Problem> Warnings { get; private protected init; }

    /// <summary>The pool against <see cref="Settings.StandardDays"/>.</summary>
    public Verdict Verdict => Verdict.Of(this, Study.Settings.StandardDays);

    /// <summary>
    /// A verdict for each of the study's standards at each place that it applies to. If the study has none, one for the
    /// default standard on the pool's LOLD.
    /// </summary>
    public ImmutableArray<StandardVerdict> Standards => standards.Value;

    /// <summary>The risk by step and then place. A simulation omits entries that never had a loss.</summary>
    public abstract IEnumerable<StepRisk> Steps();

    /// <summary>The pool's loss hours a year: for each of 12 months, the 24 hours of the day.</summary>
    public abstract double[] HoursByMonthAndHour();

    /// <summary>What each weather year adds to the pool's LOLD, week by week.</summary>
    public IEnumerable<WeatherRisk> ByWeatherYear() => WeatherRisk.Of(Study.Plan, PoolLossDaysByDay());

    /// <summary>The pool's figures in each simulated year. An exact result gives one entry.</summary>
    internal abstract PoolYears PoolByYear();

    /// <summary>What each day of the timeline adds to the pool's LOLD.</summary>
    private protected abstract double[] PoolLossDaysByDay();

    /// <summary>The figure to compare with a standard's limit. Null if the method cannot give it.</summary>
    internal abstract StandardFigure? FigureOf(PlacedStandard placed);
}
