using Narp.Transmission.Flow;
using Narp.Transmission.Grids;

namespace Narp.Transmission.DcDispatch;

/// <summary>The DC feasibility screen: seeks any dispatch of spare generation that covers every shortage.</summary>
/// <remarks>
/// It first tries the shares of their surplus that the areas exported in the last program solved, which often still
/// fit. If not, a program finds the nearest feasible dispatch. Only feasibility is used, so the guess changes no
/// result.
/// </remarks>
internal sealed class DcScreen(Grid grid, Limits limits, DcLoadFlow loadFlow, AreaProgram program)
{
    /// <summary>The least share of its surplus that an area is guessed to export, so none drops out for good.</summary>
    private const double LeastShare = 0.02;

    private readonly double[] shares = new double[grid.AreaCount];

    public void ClearHistory() => Array.Fill(shares, 1);

    public bool Covers(ReadOnlySpan<double> marginMw)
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

        return TryRedispatch(marginMw, shortageMw);
    }

    /// <summary>Guesses exports that sum to the shortage, by moving all the shares toward 0 or toward 1.</summary>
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

    private bool TryRedispatch(ReadOnlySpan<double> marginMw, double shortageMw)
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
