using Narp.Transmission.Grids;

namespace Narp.Transmission.Fortran;

/// <summary>The Fortran's own solver: its load flow in single precision, and its simplex.</summary>
internal sealed class SimplexNetwork : FortranNetwork
{
    /// <summary>The tolerance on area limits: more than round-off, less than the 1 MW that counts as a loss.</summary>
    private const double BreachMw = 0.5;

    private readonly Grid grid;
    private readonly FortranProgram program;
    private readonly float[] angles;
    private readonly double[] netFlowMw;

    public SimplexNetwork(Grid grid, Limits limits)
        : base(grid, limits)
    {
        this.grid = grid;
        program = new FortranProgram(grid, Limits);
        angles = new float[grid.AreaCount];
        netFlowMw = new double[grid.AreaCount];
    }

    /// <summary>Round-off can leave an area's limit just below 0, but not a tie's.</summary>
    public override void SubtractFromLimits(Delivery delivery)
    {
        Limits.SubtractFromTies(delivery.FlowMw);
        SumFlows(delivery);
        for (int area = 0; area < netFlowMw.Length; area++)
        {
            Limits.ExportMw[area] = (float)(Limits.ExportMw[area] - netFlowMw[area]);
            Limits.ImportMw[area] = (float)(Limits.ImportMw[area] + netFlowMw[area]);
        }
    }

    protected override bool Fits(Delivery delivery)
    {
        // Area 0 is the reference, whose angle stays zero.
        Array.Clear(angles);
        for (int source = 1; source < angles.Length; source++)
        {
            AddAngles(source, delivery.InjectionMw[source]);
        }

        for (int tie = 0; tie < grid.TieCount; tie++)
        {
            double susceptance = grid.Ties[tie].Susceptances[Limits.TieStates[tie]];
            delivery.FlowMw[tie] = (float)(susceptance * ((double)angles[grid.From[tie]] - angles[grid.To[tie]]));
        }

        SumFlows(delivery);
        return Limits.Allow(netFlowMw, delivery.FlowMw);
    }

    public override DeliveryOutcome Solve(Delivery delivery)
    {
        bool isSound = program.Solve(delivery);
        for (int area = 0; area < grid.AreaCount; area++)
        {
            double injectionMw = delivery.InjectionMw[area];
            isSound &= injectionMw < Limits.ExportMw[area] + BreachMw;
            isSound &= -injectionMw < Limits.ImportMw[area] + BreachMw;
        }

        return isSound ? DeliveryOutcome.Program : DeliveryOutcome.UnsoundProgram;
    }

    private void AddAngles(int source, double injectionMw)
    {
        if (injectionMw == 0)
        {
            return;
        }

        var anglesPerMw = LoadFlow.AnglesPerMw(source);
        for (int area = 1; area < angles.Length; area++)
        {
            angles[area] = (float)(angles[area] + (anglesPerMw[area] * injectionMw));
        }
    }

    private void SumFlows(Delivery delivery)
    {
        Array.Clear(netFlowMw);
        for (int tie = 0; tie < grid.TieCount; tie++)
        {
            netFlowMw[grid.From[tie]] = (float)(netFlowMw[grid.From[tie]] + delivery.FlowMw[tie]);
            netFlowMw[grid.To[tie]] = (float)(netFlowMw[grid.To[tie]] - delivery.FlowMw[tie]);
        }
    }
}
