using Narp.Core.Model.Planning;
using Narp.Transmission.Fortran;
using Narp.Transmission.Grids;

namespace Narp.Core.Fortran;

/// <summary>Records a group's linear programs for TRAOUT, from the step and the limits as they stand.</summary>
internal sealed class TransferTracer(NetworkPlan layout, Limits limits, FortranCapacity capacity)
{
    /// <param name="requestsMw">The requested injection that TRAOUT lists for each area.</param>
    public TransferRecord Trace(Delivery delivery, float[] requestsMw, bool isEmergency)
    {
        var units = Enumerable.Range(0, capacity.UnitCount).Where(IsOutOrDerated);
        var areas = Enumerable.Range(0, layout.Areas.Length).Select(area => AreaOf(delivery, area, requestsMw[area]));
        var ties = Enumerable.Range(0, layout.Ties.Length).Select(tie => TieOf(delivery, tie));
        return new TransferRecord(
            capacity.Outages.Now.Step,
            isEmergency,
            [.. units.Select(unit => (unit, IsDerated: capacity.Outages.UnitMw(unit) > 0))],
            [.. areas],
            [.. ties]
        );
    }

    // A unit on maintenance can be in state 0 (up) and still have no capacity.
    private bool IsOutOrDerated(int unit) => capacity.Outages.State(unit) != 0 || capacity.Outages.UnitMw(unit) == 0;

    private TransferArea AreaOf(Delivery delivery, int index, double requestedMw)
    {
        int area = layout.Areas[index];
        return new TransferArea(
            area,
            requestedMw,
            delivery.InjectionMw[index],
            capacity.LocatedMw[area],
            delivery.LoadMw[index],
            limits.ImportMw[index]
        )
        {
            CurtailmentMw = delivery.CurtailmentMw[index],
        };
    }

    private TransferTie TieOf(Delivery delivery, int index)
    {
        var branch = layout.Grid.Ties[index];
        double admittance = -branch.Susceptances[limits.TieStates[index]];
        var state = new TieState(admittance, limits.ForwardMw[index], limits.ReverseMw[index], Probability: 1);
        int from = layout.Areas[branch.From];
        int to = layout.Areas[branch.To];
        return new TransferTie(layout.Ties[index], from, to, state, delivery.FlowMw[index]);
    }
}
