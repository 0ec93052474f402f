namespace Narp.Core;

/// <summary>The statistic that decides when a run stops, and how precise it must be.</summary>
public sealed record ConvergenceTest
{
    internal const double UsualTolerance = 0.025;

    /// <summary>Stop when the standard error is below this times the mean (CVT).</summary>
    public double Tolerance { get; init; } = UsualTolerance;

    /// <summary>The position of the tested area in the study, from 1; null for the pool.</summary>
    public int? AreaNumber { get; init; }

    public bool UsesDailyPeaks { get; init; }

    /// <summary>Whether the statistic is unserved energy rather than the count of losses.</summary>
    public bool UsesEnergy { get; init; }

    /// <summary>Whether it is taken at the base forecast rather than weighted over the forecast levels.</summary>
    public bool UsesBaseForecast { get; init; }
}
