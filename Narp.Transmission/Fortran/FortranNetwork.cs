namespace Narp.Transmission.Fortran;

internal enum DeliveryOutcome
{
    /// <summary>The wishes, scaled to balance, fit the network.</summary>
    LoadFlow,

    Program,

    UnbalancedProgram,
}

/// <summary>A connected network that delivers wished injections as the Fortran does: by load flow, else by linear program.</summary>
internal sealed class FortranNetwork : IDisposable
{
    private readonly DcLoadFlow loadFlow;
    private readonly IDeliveryProgram program;

    public FortranNetwork(Grid grid, Limits limits, bool fortranSimplex)
    {
        Limits = limits;
        loadFlow = new DcLoadFlow(grid);
        Shortcut = new Shortcut(grid, limits, loadFlow);
        program = fortranSimplex ? new FortranProgram(grid, limits) : new RankedProgram(grid, new NetworkProgram(grid, limits, loadFlow));
    }

    public Limits Limits { get; }

    public Shortcut Shortcut { get; }

    /// <summary>Call after the tie states change and before any load flow.</summary>
    public void Factor() => loadFlow.SetTieStates(Limits.TieStates);

    public DeliveryOutcome Deliver(Delivery delivery)
    {
        Balance(delivery);
        loadFlow.GetFlows(delivery.InjectionMw, delivery.FlowMw);
        RoundToSingle(delivery.FlowMw);
        if (Limits.Allow(delivery.InjectionMw, delivery.FlowMw))
        {
            return DeliveryOutcome.LoadFlow;
        }

        return program.Solve(delivery) ? DeliveryOutcome.Program : DeliveryOutcome.UnbalancedProgram;
    }

    /// <summary>Leaves of the limits what a delivery has not used.</summary>
    public void Reserve(Delivery delivery)
    {
        Limits.Subtract(delivery.InjectionMw, delivery.FlowMw);
        RoundToSingle(Limits.ExportMw);
        RoundToSingle(Limits.ImportMw);
    }

    public void Dispose() => program.Dispose();

    private static void RoundToSingle(Span<double> values)
    {
        foreach (ref double value in values)
        {
            value = (float)value;
        }
    }

    private static void Balance(Delivery delivery)
    {
        float surplus = 0, shortage = 0, load = 0;
        for (int bus = 0; bus < delivery.WishMw.Length; bus++)
        {
            int area = delivery.AreaOfBus(bus);
            surplus += float.MaxNative(delivery.WishMw[area], 0);
            shortage -= float.MinNative(delivery.WishMw[area], 0);
            load += delivery.LoadMw[area];
        }

        for (int area = 0; area < delivery.WishMw.Length; area++)
        {
            double wish = delivery.WishMw[area];
            delivery.InjectionMw[area] = (float)(shortage <= surplus ? (wish > 0 ? wish * shortage / surplus : wish)
                : delivery.SharesLoss ? wish + (((double)shortage - surplus) * delivery.LoadMw[area] / load)
                : wish < 0 ? wish * surplus / shortage : wish);
        }
    }
}
