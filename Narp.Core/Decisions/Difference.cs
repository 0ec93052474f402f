namespace Narp.Core;

/// <summary>A scenario's index less the base's, with the standard error of their paired years.</summary>
/// <param name="Lower">With <paramref name="Upper"/>, the 95% interval.</param>
public readonly record struct Difference(double Mean, double StandardError, double Lower, double Upper)
{
    /// <param name="years">The scenario's figure in each year, or its one exact figure.</param>
    /// <param name="baseYears">The base's figures, in the same form.</param>
    internal static Difference Of(double mean, double[] years, double[] baseYears)
    {
        static double In(double[] values, int year) => values.Length == 1 ? values[0] : values[year];

        var numbers = Enumerable.Range(0, Math.Max(years.Length, baseYears.Length));
        double[] paired = [.. numbers.Select(year => In(years, year) - In(baseYears, year))];
        double error = Estimate.Of(paired).StandardError;

        // Often only a few years differ at all, and then the error itself is uncertain.
        double halfWidth = error * Estimate.StudentQuantile(Math.Max(2, paired.Count(value => value != 0)));
        return new Difference(mean, error, mean - halfWidth, mean + halfWidth);
    }
}
