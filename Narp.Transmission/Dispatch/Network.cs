namespace Narp.Transmission;

/// <summary>
/// One thread's network under modern rules. It dispatches offers at least cost, and splits curtailment fairly: the highest
/// share of an area's offer that is curtailed is as low as the network allows, then the next highest, and so on.
/// </summary>
internal abstract class Network(Grid grid, Limits limits) : IDisposable
{
    // Shares of the MW that a dispatch could move: what is cleared as round-off, and what fails the check.
    private const double SettledShare = 1e-11;
    private const double ErrorShare = 1e-8;
    private const double SmallestErrorMw = 1e-6;

    public Grid Grid => grid;

    public Limits Limits => limits;

    public double[] InjectionMw { get; } = new double[grid.AreaCount];

    public double[] FlowMw { get; } = new double[grid.TieCount];

    /// <summary>A bound on the error of a flow for each MW moved.</summary>
    protected virtual double RoundOff => 0;

    /// <summary>Whether it is plain that spare generation covers every negative margin. It sets no flows.</summary>
    public abstract bool PlainlyServes(ReadOnlySpan<double> marginMw);

    /// <summary>Sets what is taken of each offer, the injections and the flows, and checks them.</summary>
    /// <param name="sharesGeneration">Whether the exporting areas too are treated alike, as scheduled transfers need.</param>
    public void Dispatch(Offers offers, bool sharesGeneration)
    {
        Solve(offers, sharesGeneration);
        double scaleMw = offers.ScaleMw();
        offers.Settle(SettledShare * scaleMw);
        offers.GetInjections(InjectionMw);
        Check(SmallestErrorMw + ((ErrorShare + RoundOff) * scaleMw));
        ClearSolverNoise(offers);
    }

    /// <summary>Adds each tie that the last dispatch left at its own limit or its corridor's.</summary>
    public void FindBindingTies(double toleranceMw, List<(int Level, int Tie)> found, int level)
    {
        for (int index = 0; index < grid.Corridors.Length; index++)
        {
            double headroom = CorridorHeadroom(index);
            foreach (int tie in grid.Corridors[index].Ties)
            {
                if (Math.Min(headroom, limits.Headroom(tie, FlowMw[tie])) < toleranceMw)
                {
                    found.Add((level, tie));
                }
            }
        }
    }

    public virtual void Dispose() { }

    /// <summary>Sets what is taken of each offer, and the flows.</summary>
    protected abstract void Solve(Offers offers, bool sharesGeneration);

    protected virtual void ClearSolverNoise(Offers offers) { }

    protected double CorridorHeadroom(int index)
    {
        double flow = grid.CorridorFlowMw(grid.Corridors[index], FlowMw);
        return Math.Min(limits.CorridorForwardMw[index] - flow, limits.CorridorReverseMw[index] + flow);
    }

    private void Check(double toleranceMw)
    {
        for (int area = 0; area < grid.AreaCount; area++)
        {
            double outflowMw = 0;
            foreach (int tie in grid.TiesAt[area])
            {
                outflowMw += grid.From[tie] == area ? FlowMw[tie] : -FlowMw[tie];
            }

            Require(
                Math.Abs(outflowMw - InjectionMw[area]) <= toleranceMw * (1 + grid.TiesAt[area].Length),
                "does not balance"
            );
            Require(
                Math.Min(limits.ExportMw[area] - InjectionMw[area], limits.ImportMw[area] + InjectionMw[area])
                    >= -toleranceMw,
                "breaks an area's limit"
            );
        }

        for (int tie = 0; tie < grid.TieCount; tie++)
        {
            Require(limits.Headroom(tie, FlowMw[tie]) >= -toleranceMw, "breaks a tie's limit");
        }

        for (int corridor = 0; corridor < grid.Corridors.Length; corridor++)
        {
            Require(
                CorridorHeadroom(corridor) >= -toleranceMw * grid.Corridors[corridor].Ties.Length,
                "breaks an interface limit"
            );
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
