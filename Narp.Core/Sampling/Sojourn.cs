namespace Narp.Core.Sampling;

/// <summary>
/// The distribution of the time spent in a state, given the probability of leaving it in each step. It is sampled by
/// inverting the cumulative hazard, which takes one random number per spell.
/// </summary>
internal sealed class Sojourn
{
    // No draw reaches this hazard, so it stands for a transition with probability 1.
    private const double Certain = 50;

    private readonly double stepsPerHazard;
    private readonly double[]? cumulativeHazards;

    public Sojourn(Series probability)
    {
        stepsPerHazard = 1 / Hazard(probability.Max);
        if (probability.Varies)
        {
            cumulativeHazards = CumulativeHazards(probability);
        }
    }

    /// <summary>The first step after this one in which the state has changed, or <paramref name="endStep"/>.</summary>
    public int End(int step, int endStep, double uniform)
    {
        double hazard = -Math.Log(uniform);
        if (cumulativeHazards is null)
        {
            double end = step + 1 + (hazard * stepsPerHazard);
            return double.ConvertToIntegerNative<int>(double.MinNative(endStep, end));
        }

        int found = cumulativeHazards.AsSpan((step + 1)..endStep).BinarySearch(cumulativeHazards[step] + hazard);
        int stepsUnchanged = found < 0 ? ~found : found;
        return step + 1 + stepsUnchanged;
    }

    /// <summary>The probability that <see cref="End"/> returns the end step, as it does for draws below this.</summary>
    public double SurvivalProbability(int step, int endStep)
    {
        if (cumulativeHazards is null)
        {
            return Math.Exp(-(endStep - 1 - step) / stepsPerHazard);
        }

        return Math.Exp(cumulativeHazards[step] - cumulativeHazards[endStep - 1]);
    }

    private static double[] CumulativeHazards(Series probability)
    {
        double[] sums = new double[probability.Count];
        double sum = 0;
        for (int step = 0; step < sums.Length; step++)
        {
            sum += Hazard(probability[step]);
            sums[step] = sum;
        }

        return sums;
    }

    private static double Hazard(double probability)
    {
        if (probability <= 0)
        {
            return 0;
        }

        if (probability >= 1)
        {
            return Certain;
        }

        // A tiny probability gives -0, whose inverse would end a spell before it began. Adding 0 makes it +0.
        return -Math.Log(1 - probability) + 0.0;
    }
}
