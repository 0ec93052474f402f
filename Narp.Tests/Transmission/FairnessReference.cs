using Google.OrTools.LinearSolver;
using Narp.Transmission.Dispatching;
using Glop = Google.OrTools.LinearSolver.Solver;

namespace Narp.Tests.Transmission;

/// <summary>
/// The fair split in a transport network, straight from its definition. Among the cheapest dispatches, it minimises the
/// highest share curtailed, fixes each area that cannot go below that, and repeats with the rest.
/// </summary>
internal sealed class FairnessReference : IDisposable
{
    /// <summary>An area that can get no further than this below the highest share is held there.</summary>
    private const double StuckMw = 1e-4;

    private readonly Glop glop = Glop.CreateSolver("GLOP");
    private readonly List<(Offer Offer, Variable TakenMw)> curtailments = [];
    private readonly int areaCount;

    public FairnessReference(TestNetwork network, Offers offers, double corridorCost)
    {
        // Bounds set at an optimum leave no room, and presolve then fails on their round-off.
        glop.SetSolverSpecificParametersAsString("use_preprocessing:false");

        areaCount = network.Grid.AreaCount;

        Variable cost = glop.MakeNumVar(0, double.PositiveInfinity, "");
        Constraint costSum = glop.MakeConstraint(0, 0);
        costSum.SetCoefficient(cost, -1);

        Constraint[] balances = [.. offers.NeedMw.Select(needMw => glop.MakeConstraint(needMw, needMw))];
        foreach (var offer in offers.All)
        {
            var takenMw = glop.MakeNumVar(0, offer.LimitMw, "");
            balances[offer.Area].SetCoefficient(takenMw, offer.Sign);
            costSum.SetCoefficient(takenMw, offer.Cost);
            if (offer.Kind == OfferKind.Curtailment)
            {
                curtailments.Add((offer, takenMw));
            }
        }

        foreach (var flowMw in AddFlows(network, balances))
        {
            costSum.SetCoefficient(flowMw, corridorCost);
        }

        cost.SetUb(Minimise(cost));
    }

    public double[] FindCurtailmentMw()
    {
        double[] curtailedMw = new double[areaCount];
        var free = curtailments.ToList();
        while (free.Count > 0)
        {
            var highestShare = glop.MakeNumVar(0, 1, "");
            foreach (var (offer, takenMw) in free)
            {
                glop.Add(takenMw <= offer.LimitMw * highestShare);
            }

            double share = Minimise(highestShare);
            highestShare.SetUb(share);
            var stuck = free.FindAll(item => Minimise(item.TakenMw) > (share * item.Offer.LimitMw) - StuckMw);
            Assert.That(stuck, Is.Not.Empty);
            foreach (var (offer, _) in stuck)
            {
                curtailedMw[offer.Area] = share * offer.LimitMw;
            }

            free.RemoveAll(item => stuck.Exists(other => other.Offer.Area == item.Offer.Area));
        }

        return curtailedMw;
    }

    public void Dispose() => glop.Dispose();

    /// <summary>Adds a variable for each direction of each tie, within all limits, and returns them.</summary>
    private List<Variable> AddFlows(TestNetwork network, Constraint[] balances)
    {
        var (grid, limits) = network;
        var exports = Ranges(limits.ExportMw, limits.ImportMw);
        var corridors = Ranges(limits.CorridorForwardMw, limits.CorridorReverseMw);
        List<Variable> flows = [];
        foreach (var (index, corridor) in grid.Corridors.Index())
        {
            foreach (int tie in corridor.Ties)
            {
                Add(index, grid.From[tie], grid.To[tie], limits.ForwardMw[tie]);
                Add(index, grid.To[tie], grid.From[tie], limits.ReverseMw[tie]);
            }
        }

        return flows;

        void Add(int corridor, int from, int to, double limitMw)
        {
            var flowMw = glop.MakeNumVar(0, limitMw, "");
            balances[from].SetCoefficient(flowMw, -1);
            balances[to].SetCoefficient(flowMw, 1);
            exports[from].SetCoefficient(flowMw, 1);
            exports[to].SetCoefficient(flowMw, -1);
            corridors[corridor].SetCoefficient(flowMw, from == grid.Corridors[corridor].From ? 1 : -1);
            flows.Add(flowMw);
        }
    }

    private Constraint[] Ranges(double[] forwardMw, double[] reverseMw) =>
        [.. forwardMw.Zip(reverseMw, (forward, reverse) => glop.MakeConstraint(-reverse, forward))];

    private double Minimise(Variable variable)
    {
        // A start from the last basis can end as imprecise, once bounds have closed in on it.
        glop.Reset();
        glop.Minimize(variable);
        Assert.That(glop.Solve(), Is.EqualTo(Glop.ResultStatus.OPTIMAL));
        return variable.SolutionValue();
    }
}
