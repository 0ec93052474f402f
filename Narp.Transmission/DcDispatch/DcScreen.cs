using Narp.Transmission.Flow;
using Narp.Transmission.Grids;

namespace Narp.Transmission.DcDispatch;

/// <summary>
/// Looks for any way in which spare generation covers every shortage within the limits of a DC network.
/// </summary>
/// <remarks>
/// It starts from the shares of their spare that the areas gave last time, which often still do, and otherwise moves
/// as little as it can. Only the fact that there is a way is used, so the way itself changes no result.
/// </remarks>
internal sealed class DcScreen(Grid grid, Limits limits, DcLoadFlow loadFlow, AreaProgram program)
{
    /// <summary>Each area keeps this much of a part in the help, so that it is not left out for good.</summary>
    private const double LeastShare = 0.02;

    private readonly double[] shares = new double[grid.AreaCount];

    public void Forget() => Array.Fill(shares, 1);

    public bool Finds(ReadOnlySpan<double> marginMw)
    {
        double shortageMw = 0;
        double spareMw = 0;
        double offeredMw = 0;
        for (int area = 0; area < marginMw.Length; area++)
        {
            double ownMw = double.MaxNative(0, marginMw[area]);
            shortageMw += ownMw - marginMw[area];
            spareMw += ownMw;
            offeredMw += shares[area] * ownMw;
        }

        if (shortageMw > spareMw || shortageMw == 0)
        {
            return shortageMw == 0;
        }

        Guess(marginMw, shortageMw, offeredMw, spareMw);
        if (loadFlow.IsOneIsland && !limits.HasSharedLimits)
        {
            loadFlow.GetFlows(program.InjectionMw, program.FlowMw);
            if (limits.AllowFlows(program.FlowMw))
            {
                return true;
            }
        }

        return Improves(marginMw, shortageMw);
    }

    /// <summary>Scales the shares down to the shortage, or tops them up from what they leave.</summary>
    private void Guess(ReadOnlySpan<double> marginMw, double shortageMw, double offeredMw, double spareMw)
    {
        double scale = double.MinNative(1, shortageMw / offeredMw);
        double topUp = shortageMw > offeredMw ? (shortageMw - offeredMw) / (spareMw - offeredMw) : 0;
        var injectionMw = program.InjectionMw.AsSpan(0, marginMw.Length);
        for (int area = 0; area < marginMw.Length; area++)
        {
            double share = (scale * shares[area]) + (topUp * (1 - shares[area]));
            injectionMw[area] = double.MinNative(marginMw[area], share * marginMw[area]);
        }
    }

    private bool Improves(ReadOnlySpan<double> marginMw, double shortageMw)
    {
        var curves = program.Curves;
        curves.Clear();
        for (int area = 0; area < marginMw.Length; area++)
        {
            curves.Start(double.MinNative(0, marginMw[area]), mostPieces: 2);
            if (marginMw[area] > 0)
            {
                curves.Extend(program.InjectionMw[area], slope: -1);
                curves.Extend(double.MinNative(marginMw[area], shortageMw), slope: 1);
            }
        }

        if (!program.TrySolve(shortageMw))
        {
            return false;
        }

        for (int area = 0; area < marginMw.Length; area++)
        {
            shares[area] =
                marginMw[area] > 0
                    ? double.MaxNative(LeastShare, double.MinNative(1, program.InjectionMw[area] / marginMw[area]))
                    : 1;
        }

        return true;
    }
}
