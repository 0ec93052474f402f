namespace Narp.Core.Sampling.Importance;

/// <summary>
/// Lays aims end to end, each as long as its count, and picks those under evenly spaced teeth. With the first tooth at
/// random, each aim is picked as often on average as its count over the spacing, and never far from that.
/// </summary>
internal sealed class SystematicSampling
{
    /// <summary>Where each aim starts, and then where the last one ends.</summary>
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

    /// <summary>The aim that a share of the whole length falls in.</summary>
    public int At(double uniform) => Holding(uniform * Total);

    /// <summary>The aims under the teeth, in order.</summary>
    public List<int> Spread(double spacing, double uniform) => Spread(0..(starts.Length - 1), spacing, uniform);

    /// <summary>The same among some of the aims.</summary>
    public List<int> Spread(Range strata, double spacing, double uniform)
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
