namespace Narp.Core;

/// <summary>The running mean and error of the statistic that decides when a run stops.</summary>
public readonly record struct Convergence
{
    private const int MinimumYears = 5;

    public int Years { get; internal init; }

    /// <summary>The sum of the statistic over the years, whatever their weights.</summary>
    public double Sum { get; internal init; }

    /// <summary>The statistic in the last year.</summary>
    public double Latest { get; internal init; }

    /// <summary>Each weather year counts by its weight.</summary>
    public double Mean { get; internal init; }

    /// <summary>With one weather year its variance has divisor n, as in the Fortran.</summary>
    public double StandardError { get; internal init; }

    /// <summary>The standard error over the mean, or 0 if the mean is 0.</summary>
    public double Ratio => Mean > 0 ? StandardError / Mean : 0;

    /// <summary>Whether more years would change nothing.</summary>
    internal bool IsExact { get; init; }

    /// <summary>Whether each weather year has been simulated often enough to judge it.</summary>
    internal bool HasEveryWeather { get; init; }

    internal bool IsWithin(double tolerance) =>
        IsExact || (Years >= MinimumYears && HasEveryWeather && Mean > 0 && StandardError < tolerance * Mean);
}
