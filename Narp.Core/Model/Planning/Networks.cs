using Narp.Transmission.DcDispatch;
using Narp.Transmission.Dispatching;
using Narp.Transmission.Grids;
using Narp.Transmission.Programs;
using Narp.Transmission.TransportDispatch;

namespace Narp.Core.Model.Planning;

internal static class Networks
{
    /// <summary>A network of the plan's kind for one thread, with the areas' limits set.</summary>
    /// <param name="distanceChangesOrder">See <see cref="TransportNetwork.DistanceChangesOrder"/>.</param>
    public static Network Of(
        Plan plan,
        SolverChoice solvers,
        bool assistsNearestFirst,
        bool distanceChangesOrder = false
    )
    {
        var grid = plan.Network.Grid;
        var limits = new Limits(grid);
        plan.Network.SetBindingAreaLimits(limits);
        return plan.Settings.Network switch
        {
            NetworkModel.Dc => new DcNetwork(grid, limits, solvers),
            NetworkModel.Transport => new TransportNetwork(grid, limits, assistsNearestFirst, solvers)
            {
                DistanceChangesOrder = distanceChangesOrder,
            },
        };
    }
}
