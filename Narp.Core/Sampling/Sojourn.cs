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
            double sum = 0;
            cumulativeHazards = [.. Enumerable.Range(0, chance.Count).Select(step => sum += Hazard(chance[step]))];
        }
    }

    /// <summary>The first step after this one in which the state has changed, or <paramref name="endStep"/>.</summary>
    public int End(int step, int endStep, double uniform)
    {
        double hazard = -Math.Log(uniform);
        if (cumulativeHazards is null)
        {
            return double.ConvertToIntegerNative<int>(double.MinNative(endStep, step + 1 + (hazard * stepsPerHazard)));
        }

        int found = cumulativeHazards.AsSpan((step + 1)..endStep).BinarySearch(cumulativeHazards[step] + hazard);
        return step + 1 + (found < 0 ? ~found : found);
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

        return -Math.Log(1 - chance) + 0.0;
    }
}
