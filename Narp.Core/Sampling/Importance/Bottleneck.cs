using Narp.Core.Model.Planning;

namespace Narp.Core.Sampling.Importance;

/// <summary>
/// One way in which a system falls short: some areas lack more than the network can bring them. As a straight line, the
/// shortfall is what the areas lack, each by its weight, less the limits of the ties toward them, less a constant.
/// </summary>
/// <param name="AreaWeights">The MW of shortfall for each MW that an area lacks.</param>
/// <param name="RoomMw">The constant. It is below 0 where the network brings less than those limits.</param>
internal sealed record Bottleneck(double[] AreaWeights, double RoomMw)
{
    /// <summary>Units that are taken to be out, because a derating rule then narrows one of the ties.</summary>
    public ImmutableArray<string> UnitsOut { get; init; } = [];

    /// <summary>The shortfall that one MW saves by going from one area to another.</summary>
    public double Rise(int from, int to) => AreaWeights[to] - AreaWeights[from];

    /// <summary>The shortfall that a tie adds in a step by being in a state other than its first.</summary>
    public double ImpactMw(NetworkPlan network, int tie, int state, int step)
    {
        double rise = Rise(network.Grid.From[tie], network.Grid.To[tie]);
        var first = network.LimitsIn(tie, 0, step);
        var other = network.LimitsIn(tie, state, step);
        return rise > 0 ? rise * (first.ForwardMw - other.ForwardMw) : rise * (other.ReverseMw - first.ReverseMw);
    }

    /// <summary>The limits toward its areas, each with what a MW of it saves.</summary>
    /// <remarks>A corridor's forward limit has twice its number, and its reverse limit the next.</remarks>
    public IEnumerable<(int Limit, double Weight)> Inlets(NetworkPlan network)
    {
        foreach (var (index, corridor) in network.Grid.Corridors.Index())
        {
            double rise = Rise(corridor.From, corridor.To);
            if (rise != 0)
            {
                yield return ((2 * index) + (rise > 0 ? 0 : 1), Math.Abs(rise));
            }
        }
    }

    /// <summary>The areas' MW, each by its weight.</summary>
    public double Weigh(ReadOnlySpan<double> mw)
    {
        double sumMw = 0;
        for (int area = 0; area < mw.Length; area++)
        {
            sumMw += AreaWeights[area] * mw[area];
        }

        return sumMw;
    }
}
