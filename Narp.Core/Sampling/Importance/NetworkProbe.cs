using Narp.Core.Model.Planning;
using Narp.Transmission.Dispatching;
using Narp.Transmission.Programs;

namespace Narp.Core.Sampling.Importance;

/// <summary>Dispatches the network alone in one step, to find the pool's loss for given area margins.</summary>
internal sealed class NetworkProbe(Plan plan, PlannedLimits limits) : IDisposable
{
    private const double CurtailmentCost = 1e6;

    // It always uses the default solvers, so that the design does not depend on the plan's tuning.
    private readonly Network network = Networks.Of(plan, SolverChoice.Usual, assistsNearestFirst: false);
    private readonly Offers offers = new(plan.AreaCount);

    public double[] LoadMw { get; } = new double[plan.AreaCount];

    /// <summary>Of each corridor, forward and then in reverse.</summary>
    public double[] CapacitiesMw { get; } = new double[2 * plan.Network.Grid.Corridors.Length];

    public void MoveTo(StressTrial trial)
    {
        plan.Loads.Fill(trial.Step, plan.Loads.BaseLevel, LoadMw);
        limits.Set(network.Limits, trial.Step, trial.TieStates, trial.UnitsOut);
        network.Limits.CorridorCapacities().CopyTo(CapacitiesMw);
    }

    public bool PassesScreen(double[] marginMw) => network.PassesScreen(marginMw);

    public double LossMw(double[] marginMw)
    {
        offers.Clear();
        for (int area = 0; area < marginMw.Length; area++)
        {
            double needMw = Math.Max(0, -marginMw[area]);
            double sharedMw = plan.Settings.SharesLoss ? Math.Max(0, LoadMw[area] - needMw) : 0;
            offers.NeedMw[area] = needMw;
            offers.Add(OfferKind.Generation, area, marginMw[area], cost: 0);
            offers.Add(OfferKind.BackingDown, area, sharedMw, cost: 0);
            offers.Add(OfferKind.Curtailment, area, needMw + sharedMw, CurtailmentCost);
        }

        network.Dispatch(offers, sharesGeneration: false);
        double lossMw = 0;
        foreach (var offer in offers.All)
        {
            lossMw += offer.Kind == OfferKind.Curtailment ? offer.TakenMw : 0;
        }

        return lossMw;
    }

    public void Dispose() => network.Dispose();
}
