using MathNet.Numerics.Distributions;

namespace Narp.Core.Estimation;

/// <summary>
/// A 95% interval for a yearly mean that stays valid with few losses. It is the union of the usual interval and Fay and
/// Feuer's gamma interval, which allows for one more loss than was observed.
/// </summary>
internal static class GammaInterval
{
    private const double TailProbability = 0.025;

    /// <param name="lossYears">How many years had a value above 0. At least one.</param>
    /// <param name="oneLoss">What one more loss could add to the mean. The observed average is used if larger.</param>
    public static (double Lower, double Upper) Of(Estimate mean, int years, int lossYears, double oneLoss)
    {
        // The second term keeps the variance from being too low when the few loss years happen to be alike.
        double variance = (mean.StandardError * mean.StandardError) + (mean.Mean * mean.Mean / years / lossYears);
        double oneMore = Math.Max(oneLoss, mean.Mean / lossYears);
        double lower = Quantile(mean.Mean, variance, TailProbability);
        double upper = Quantile(mean.Mean + oneMore, variance + (oneMore * oneMore), 1 - TailProbability);
        return (Math.Min(mean.Lower, lower), Math.Max(mean.Upper, upper));
    }

    // The Wilson-Hilferty approximation of a gamma quantile, which is good for any shape from about 1 up.
    private static double Quantile(double mean, double variance, double probability)
    {
        double spread = variance / (9 * mean * mean);
        double cubeRoot = 1 - spread + (Normal.InvCDF(0, 1, probability) * Math.Sqrt(spread));
        return mean * Math.Pow(Math.Max(0, cubeRoot), 3);
    }
}
