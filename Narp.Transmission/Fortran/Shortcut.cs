namespace Narp.Transmission.Fortran;

/// <summary>Proofs that a step has no loss. They save linear programs and never change a result.</summary>
internal sealed class Shortcut(Grid grid, Limits limits, DcLoadFlow loadFlow)
{
    // Well above the single-precision round-off of the delivery that a proof stands in for.
    private const double SafetyMw = 0.05;

    public bool IsBelowEveryLimit(ReadOnlySpan<float> marginMw) => limits.AllowAnyTransfer(marginMw, SafetyMw);

    /// <summary>
    /// Whether exactly one area is short, its neighbours' help covers the shortage, and a load flow of that help is within
    /// all limits. If so, the delivery holds that help.
    /// </summary>
    public bool NeighboursCover(Delivery delivery)
    {
        int area = OnlyShortArea(delivery.WishMw);
        if (area < 0)
        {
            return false;
        }

        double[] helpMw = delivery.InjectionMw;
        double shortage = -delivery.WishMw[area];
        double total = OfferHelp(area, delivery.WishMw, helpMw);
        if (total < shortage)
        {
            return false;
        }

        double share = shortage / total;
        foreach (ref double help in helpMw.AsSpan())
        {
            help *= share;
        }

        helpMw[area] = -shortage;
        loadFlow.GetFlows(helpMw, delivery.FlowMw);
        return limits.Allow(helpMw, delivery.FlowMw);
    }

    private static int OnlyShortArea(float[] marginMw)
    {
        int found = -1;
        int count = 0;
        for (int area = 0; area < marginMw.Length; area++)
        {
            if (marginMw[area] < 0)
            {
                found = area;
                count = count + 1;
            }
        }

        return count == 1 ? found : -1;
    }

    private double OfferHelp(int area, float[] marginMw, double[] helpMw)
    {
        Array.Clear(helpMw);
        double total = 0;
        foreach (int tie in grid.TiesAt[area])
        {
            int neighbour = grid.OtherEnd(tie, area);
            double limit = grid.To[tie] == area ? limits.ForwardMw[tie] : limits.ReverseMw[tie];
            double help = Math.Min(marginMw[neighbour] - helpMw[neighbour], limit);
            helpMw[neighbour] += help;
            total += help;
        }

        return total;
    }
}
