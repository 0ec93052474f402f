using Narp.Core.Planning;

namespace Narp.Core.Focusing;

/// <summary>
/// One way in which a system falls short: some areas lack more than the network can bring them. As a straight line, the
/// shortfall is what the areas lack, each by its weight, plus what their ties have lost, less the room.
/// </summary>
/// <param name="AreaWeights">The MW of shortfall for each MW that an area lacks.</param>
/// <param name="RoomMw">What the network brings with all ties in their first states.</param>
internal sealed record Bottleneck(double[] AreaWeights, double RoomMw)
{
    /// <summary>The shortfall that a tie adds by being in a state other than its first.</summary>
    public double HarmMw(NetworkPlan network, int tie, int state)
    {
        double rise = AreaWeights[network.Grid.To[tie]] - AreaWeights[network.Grid.From[tie]];
        var first = network.StateLimits(tie, 0);
        var other = network.StateLimits(tie, state);
        return rise > 0 ? rise * (first.ForwardMw - other.ForwardMw) : rise * (other.ReverseMw - first.ReverseMw);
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
