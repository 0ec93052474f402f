using Narp.Core.Model.Planning;
using Narp.Transmission.Grids;

namespace Narp.Core.Dispatch;

/// <summary>The details of a step that only collectors need. The dispatch policy fills them in.</summary>
internal sealed class StepDetails(Plan plan)
{
    public double[] DemandResponseShortfallMw { get; } = new double[plan.AreaCount];

    public double[] SurplusMw { get; } = new double[plan.AreaCount];

    /// <summary>By area: what stores, demand response and limited units gave, less what they took.</summary>
    public double[] FleetOutputMw { get; } = new double[plan.AreaCount];

    public double[] FlowMw { get; } = new double[plan.Study.Ties.Length];

    /// <summary>The limits before any transfer.</summary>
    public Limits Limits { get; } = new(plan.Network.Grid);

    public double[] StoredMwh { get; } = new double[plan.Study.Stores.Length];

    /// <summary>By unit; 0 for those without an energy limit.</summary>
    public double[] LimitedOutputMw { get; } = new double[plan.Study.Units.Length];

    public double[] BorrowedMwh { get; } = new double[plan.Study.DemandResponses.Length];
}
