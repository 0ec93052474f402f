namespace Narp.Core.Sampling;

/// <summary>
/// Draws when a spell ends, from the chance that it ends in each step, with one random number a spell.
/// </summary>
internal sealed class Sojourn
{
    // No draw reaches this hazard, so it stands for a certain change.
    private const double Certain = 50;

    private readonly double stepsPerHazard;
    private readonly double[]? cumulativeHazards;

    public Sojourn(Series chance)
    {
        stepsPerHazard = 1 / Hazard(chance.Max);
        if (chance.Varies)
        {
            cumulativeHazards = CumulativeHazards(chance);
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

    /// <summary>The chance that <see cref="End"/> gives the end step, as it does for the draws below this.</summary>
    public double ChanceOfLasting(int step, int endStep)
    {
        if (cumulativeHazards is null)
        {
            return Math.Exp(-(endStep - 1 - step) / stepsPerHazard);
        }

        return Math.Exp(cumulativeHazards[step] - cumulativeHazards[endStep - 1]);
    }

    private static double[] CumulativeHazards(Series chance)
    {
        double[] sums = new double[chance.Count];
        double sum = 0;
        for (int step = 0; step < sums.Length; step++)
        {
            sum += Hazard(chance[step]);
            sums[step] = sum;
        }

        return sums;
    }

    private static double Hazard(double chance)
    {
        if (chance <= 0)
        {
            return 0;
        }

        if (chance >= 1)
        {
            return Certain;
        }

        // A tiny chance gives -0, whose inverse would end a spell before it began. Adding 0 makes it +0.
        return -Math.Log(1 - chance) + 0.0;
    }
}
