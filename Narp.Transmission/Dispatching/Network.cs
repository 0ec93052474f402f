using Narp.Transmission.Grids;

namespace Narp.Transmission.Dispatching;

/// <summary>
/// One thread's network under modern rules. It dispatches offers at least cost, and splits curtailment fairly: the
/// highest share curtailed of any area's offer is as low as the network allows, then the next highest, and so on.
/// </summary>
internal abstract class Network(Grid grid, Limits limits) : IDisposable
{
    /// <summary>Amounts below this fraction of <see cref="Offers.ScaleMw"/> are cleared as round-off.</summary>
    private const double SettledShare = 1e-11;

    // A solution fails its check if it is off by more than this fraction of Offers.ScaleMw plus this floor.
    private const double ErrorShare = 1e-8;
    private const double ErrorFloorMw = 1e-6;

    /// <summary>A weak tie can magnify the solver's tolerance to about this share of a step's curtailment.</summary>
    private const double NoiseShare = 1e-7;

    public Grid Grid => grid;

    public Limits Limits => limits;

    public double[] InjectionMw { get; } = new double[grid.AreaCount];

    public double[] FlowMw { get; } = new double[grid.TieCount];

    /// <summary>Whether the last dispatch needed a linear program for its curtailment.</summary>
    protected bool IsOptimised { get; set; }

    /// <summary>A bound on the error of a flow for each MW moved.</summary>
    protected virtual double RoundOff => 0;

    /// <summary>The feasibility screen: whether spare generation covers all negative margins. Sets no flows.</summary>
    /// <remarks>True is a proof, so the dispatch may be skipped. False proves nothing.</remarks>
    public abstract bool PassesScreen(ReadOnlySpan<double> marginMw);

    /// <summary>Sets what is taken of each offer, the injections and the flows, and checks them.</summary>
    /// <param name="sharesGeneration">Whether to share generation fairly too, as scheduled transfers need.</param>
    public void Dispatch(Offers offers, bool sharesGeneration)
    {
        IsOptimised = false;
        Solve(offers, sharesGeneration);
        double scaleMw = offers.ScaleMw();
        offers.Settle(SettledShare * scaleMw);
        offers.GetInjections(InjectionMw);
        Check(ErrorFloorMw + ((ErrorShare + RoundOff) * scaleMw));

        // Left in, a solver's noise would give an area that loses nothing a whole hour of loss.
        if (IsOptimised)
        {
            offers.ClearCurtailmentBelow(NoiseShare);
        }
    }

    /// <summary>Drops any warm start from earlier steps, so that each window of steps is independent.</summary>
    public virtual void ClearHistory() { }

    /// <summary>Appends each tie that the last dispatch left at its own limit or its corridor's.</summary>
    /// <remarks>Binding flowgates follow, each numbered as the tie count plus its index.</remarks>
    public void FindBindingTies(List<int> found)
    {
        for (int corridor = 0; corridor < grid.Corridors.Length; corridor++)
        {
            bool isCorridorBinding = CorridorHeadroomMw(corridor) < Limits.BindingToleranceMw;
            foreach (int tie in grid.Corridors[corridor].Ties)
            {
                if (isCorridorBinding || limits.IsBinding(tie, FlowMw[tie]))
                {
                    found.Add(tie);
                }
            }
        }

        for (int flowgate = 0; flowgate < grid.Flowgates.Length; flowgate++)
        {
            if (limits.FlowgateHeadroomMw(flowgate, FlowMw) < Limits.BindingToleranceMw)
            {
                found.Add(grid.TieCount + flowgate);
            }
        }
    }

    public virtual void Dispose() { }

    /// <summary>Sets what is taken of each offer, and the flows.</summary>
    protected abstract void Solve(Offers offers, bool sharesGeneration);

    /// <summary>How much more a corridor can carry within its own limit, in the direction nearer that limit.</summary>
    protected double CorridorHeadroomMw(int corridor)
    {
        double flowMw = grid.CorridorFlowMw(grid.Corridors[corridor], FlowMw);
        return Math.Min(limits.CorridorForwardMw[corridor] - flowMw, limits.CorridorReverseMw[corridor] + flowMw);
    }

    private void Check(double toleranceMw)
    {
        CheckAreas(toleranceMw);
        for (int tie = 0; tie < grid.TieCount; tie++)
        {
            Require(limits.Headroom(tie, FlowMw[tie]) >= -toleranceMw, "breaks a tie's limit");
        }

        for (int corridor = 0; limits.HasSharedLimits && corridor < grid.Corridors.Length; corridor++)
        {
            double allowedMw = toleranceMw * grid.Corridors[corridor].Ties.Length;
            Require(CorridorHeadroomMw(corridor) >= -allowedMw, "breaks an interface limit");
        }

        for (int flowgate = 0; flowgate < grid.Flowgates.Length; flowgate++)
        {
            double allowedMw = toleranceMw * grid.TieCount * (1 + grid.FlowgateFactorSum(flowgate));
            Require(limits.FlowgateHeadroomMw(flowgate, FlowMw) >= -allowedMw, "breaks the limit of a group of ties");
        }
    }

    private void CheckAreas(double toleranceMw)
    {
        for (int area = 0; area < grid.AreaCount; area++)
        {
            double outflowMw = 0;
            foreach (int tie in grid.TiesAt[area])
            {
                outflowMw += grid.From[tie] == area ? FlowMw[tie] : -FlowMw[tie];
            }

            double injectionMw = InjectionMw[area];
            double allowedMw = toleranceMw * (1 + grid.TiesAt[area].Length);
            Require(Math.Abs(outflowMw - injectionMw) <= allowedMw, "does not balance");

            double headroomMw = Math.Min(limits.ExportMw[area] - injectionMw, limits.ImportMw[area] + injectionMw);
            Require(headroomMw >= -toleranceMw, "breaks an area's limit");
        }
    }

    private static void Require(bool holds, string fault)
    {
        if (!holds)
        {
            throw new DispatchException($"The dispatch {fault}.");
        }
    }
}
