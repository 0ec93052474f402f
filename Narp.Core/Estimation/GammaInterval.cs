using MathNet.Numerics.Distributions;
using Narp.Core.Estimation.Statistics;

namespace Narp.Core.Estimation;

/// <summary>
/// A 95% interval for a yearly mean that stays valid with few losses. It is the union of the usual interval and Fay and
/// Feuer's gamma interval, which allows for one more loss than was observed.
/// </summary>
internal static class GammaInterval
{
    private const double TailProbability = 0.025;

    /// <summary>Allows for one more year as bad as the worst.</summary>
    public static Estimate Around(YearlyValues yearly) => Around(yearly, yearly.LargestPart());

    /// <summary>The mean with this interval. An exact mean, and one without any loss, are left as they are.</summary>
    /// <param name="oneLoss">What one more loss could add to the mean. The observed average is used if larger.</param>
    public static Estimate Around(YearlyValues yearly, double oneLoss)
    {
        var mean = yearly.Estimate;
        int years = yearly.Values.Length;
        int lossYears = yearly.Values.Count(value => value > 0);
        if (yearly.IsExact || lossYears == 0)
        {
            return mean;
        }

        // The share of years without a loss, had there been one more of them.
        double shareWithout = (years - lossYears + 1.0) / (years + 1);

        // The second term keeps the variance from being too low when the few loss years happen to be alike.
        double typicalLoss = mean.Mean / lossYears;
        double variance = Math.Pow(mean.StandardError, 2) + (shareWithout * typicalLoss * mean.Mean / years);

        // The year with one more loss takes the place of an ordinary one.
        double oneMore = Math.Max(oneLoss, typicalLoss) - ((1 - shareWithout) * typicalLoss);
        double lower = Quantile(mean.Mean, variance, TailProbability);
        double upper = Quantile(mean.Mean + oneMore, variance + (oneMore * oneMore), 1 - TailProbability);
        return mean.Between(Math.Min(mean.Lower, lower), Math.Max(mean.Upper, upper));
    }

    // The Wilson-Hilferty approximation of a gamma quantile, which is good for any shape from about 1 up.
    private static double Quantile(double mean, double variance, double probability)
    {
        double spread = variance / (9 * mean * mean);
        double cubeRoot = 1 - spread + (Normal.InvCDF(0, 1, probability) * Math.Sqrt(spread));
        return mean * Math.Pow(Math.Max(0, cubeRoot), 3);
    }
}
