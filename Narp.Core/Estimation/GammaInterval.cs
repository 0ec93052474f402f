using MathNet.Numerics.Distributions;

namespace Narp.Core.Estimation;

/// <summary>
/// A 95% interval of a yearly mean that holds with few losses too: Fay and Feuer's gamma interval, which allows for one
/// more loss than was seen, joined with the usual one.
/// </summary>
internal static class GammaInterval
{
    private const double TailChance = 0.025;

    /// <param name="lossYears">How many of the years added to the mean. At least one.</param>
    /// <param name="oneLoss">
    /// What one more loss might add to the mean, if that is more than those seen did on average.
    /// </param>
    public static (double Lower, double Upper) Of(Estimate mean, int years, int lossYears, double oneLoss)
    {
        // A few years that happen to be alike say little about the spread.
        double variance = (mean.StandardError * mean.StandardError) + (mean.Mean * mean.Mean / years / lossYears);
        double oneMore = Math.Max(oneLoss, mean.Mean / lossYears);
        double lower = Quantile(mean.Mean, variance, TailChance);
        double upper = Quantile(mean.Mean + oneMore, variance + (oneMore * oneMore), 1 - TailChance);
        return (Math.Min(mean.Lower, lower), Math.Max(mean.Upper, upper));
    }

    // Wilson and Hilferty's form of the gamma distribution, which holds for any shape from about 1 on.
    private static double Quantile(double mean, double variance, double chance)
    {
        double spread = variance / (9 * mean * mean);
        double cubeRoot = 1 - spread + (Normal.InvCDF(0, 1, chance) * Math.Sqrt(spread));
        return mean * Math.Pow(Math.Max(0, cubeRoot), 3);
    }
}
