namespace Narp.Core.Sampling.Importance;

/// <summary>
/// Systematic sampling, in proportion to the expected number of samples. The strata are laid end to end, each as long
/// as its count, and picked at even spacing from a random start. So each is picked count / spacing times, give or take
/// one.
/// </summary>
internal sealed class SystematicSampling
{
    /// <summary>The cumulative counts: where each stratum starts, followed by the total.</summary>
    private readonly double[] starts;

    public SystematicSampling(Stratum[] strata)
    {
        starts = new double[strata.Length + 1];
        for (int index = 0; index < strata.Length; index++)
        {
            starts[index + 1] = starts[index] + strata[index].Count;
        }
    }

    public double Total => starts[^1];

    public double CountOf(Range strata) => starts[strata.End] - starts[strata.Start];

    /// <summary>Picks one stratum, with probability in proportion to its count.</summary>
    public int At(double uniform) => Holding(uniform * Total);

    /// <summary>The strata at the positions (k + uniform) * spacing, for k = 0, 1, 2 and so on.</summary>
    public List<int> Pick(double spacing, double uniform) => Pick(0..(starts.Length - 1), spacing, uniform);

    /// <summary>Picks from a range of the strata only.</summary>
    public List<int> Pick(Range strata, double spacing, double uniform)
    {
        List<int> picked = [];
        double length = CountOf(strata);
        while ((picked.Count + uniform) * spacing < length)
        {
            int stratum = Holding(starts[strata.Start] + ((picked.Count + uniform) * spacing));
            picked.Add(Math.Clamp(stratum, strata.Start.Value, strata.End.Value - 1));
        }

        return picked;
    }

    private int Holding(double position)
    {
        int found = Array.BinarySearch(starts, position);
        return Math.Min(found < 0 ? ~found - 1 : found, starts.Length - 2);
    }
}
