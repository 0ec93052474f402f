namespace Narp.Transmission;

/// <summary>
/// One thread's network under modern rules. It dispatches offers at least cost, and splits curtailment fairly: the highest
/// share of an area's offer that is curtailed is as low as the network allows, then the next highest, and so on.
/// </summary>
internal abstract class Network(Grid grid, Limits limits) : IDisposable
{
    public Grid Grid => grid;

    public Limits Limits => limits;

    public double[] InjectionMw { get; } = new double[grid.AreaCount];

    public double[] FlowMw { get; } = new double[grid.TieCount];

    /// <summary>Whether it is plain that spare generation covers every negative margin. It sets no flows.</summary>
    public abstract bool PlainlyServes(ReadOnlySpan<double> marginMw);

    /// <param name="sharesGeneration">Whether the exporting areas too are treated alike, as scheduled transfers need.</param>
    public abstract void Dispatch(Offers offers, bool sharesGeneration);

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

    public virtual void Dispose()
    {
    }

    protected double CorridorHeadroom(int index)
    {
        double flow = grid.CorridorFlowMw(grid.Corridors[index], FlowMw);
        return Math.Min(limits.CorridorForwardMw[index] - flow, limits.CorridorReverseMw[index] + flow);
    }
}
