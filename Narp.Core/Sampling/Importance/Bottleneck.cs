using Narp.Core.Model.Planning;

namespace Narp.Core.Sampling.Importance;

/// <summary>
/// A linear model of one way to lose load: a set of areas lacks more than the network can import to them. The shortfall
/// is the weighted sum of the areas' deficits, less the weighted limits of the ties into them, less a constant.
/// </summary>
/// <param name="AreaWeights">The MW of shortfall for each MW that an area lacks.</param>
/// <param name="OffsetMw">The constant. It is negative where the network delivers less than those limits.</param>
internal sealed record Bottleneck(double[] AreaWeights, double OffsetMw)
{
    /// <summary>Units that are taken to be out, because a derating rule then narrows one of the ties.</summary>
    public ImmutableArray<string> UnitsOut { get; init; } = [];

    /// <summary>The shortfall saved by transferring one MW from one area to another.</summary>
    public double TransferGain(int from, int to) => AreaWeights[to] - AreaWeights[from];

    /// <summary>The shortfall that a tie adds in a step by being in a state other than its first.</summary>
    public double ImpactMw(NetworkPlan network, int tie, int state, int step)
    {
        double gain = TransferGain(network.Grid.From[tie], network.Grid.To[tie]);
        var first = network.LimitsIn(tie, 0, step);
        var other = network.LimitsIn(tie, state, step);
        return gain > 0 ? gain * (first.ForwardMw - other.ForwardMw) : gain * (other.ReverseMw - first.ReverseMw);
    }

    /// <summary>The corridor limits into the short areas, each with the shortfall that one MW of it saves.</summary>
    /// <remarks>Limit 2c is the forward limit of corridor c, and limit 2c + 1 is its reverse limit.</remarks>
    public IEnumerable<(int Limit, double Weight)> ImportLimits(NetworkPlan network)
    {
        foreach (var (index, corridor) in network.Grid.Corridors.Index())
        {
            double gain = TransferGain(corridor.From, corridor.To);
            if (gain != 0)
            {
                yield return ((2 * index) + (gain > 0 ? 0 : 1), Math.Abs(gain));
            }
        }
    }

    public double WeightedSum(ReadOnlySpan<double> mw)
    {
        double sumMw = 0;
        for (int area = 0; area < mw.Length; area++)
        {
            sumMw += AreaWeights[area] * mw[area];
        }

        return sumMw;
    }
}
