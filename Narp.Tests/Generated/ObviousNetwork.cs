using Google.OrTools.LinearSolver;
using Narp.Tests.Support;
using Solver = Google.OrTools.LinearSolver.Solver;

namespace Narp.Tests.Generated;

/// <summary>
/// One step's network as the manual describes it, in a linear program with a flow for each tie and an angle for each
/// area.
/// </summary>
internal sealed class ObviousNetwork : IDisposable
{
    /// <summary>How far a later program may go back on what an earlier one reached.</summary>
    private const double SlackMw = 1e-7;

    private static readonly string[] Attempts =
    [
        "use_preprocessing:false",
        "use_preprocessing:false use_scaling:false",
        "use_dual_simplex:true",
    ];

    private readonly Solver solver = new("obvious", Solver.OptimizationProblemType.GLOP_LINEAR_PROGRAMMING);
    private readonly Study study;
    private readonly Constraint[] balances;
    private readonly Variable[] flows;

    /// <param name="earlierMw">Flows that are there already.</param>
    public ObviousNetwork(Study study, int step, TieState[] ties, double[] earlierMw)
    {
        this.study = study;
        flows = [.. ties.Zip(earlierMw, NewFlow)];
        balances = [.. study.Areas.Select(area => Row(0, 0, tie => tie.OutwardFrom(area.Name)))];
        foreach (var area in study.Areas)
        {
            Limit(area.FlowLimitMw, area.FlowLimitMw, tie => tie.OutwardFrom(area.Name), earlierMw);
        }

        foreach (var limit in study.InterfaceLimits)
        {
            Limit(limit.ForwardMw[step], limit.ReverseMw[step], tie => Across(limit.From, limit.To, tie), earlierMw);
        }

        foreach (var terms in study.FlowLimits.GroupBy(term => term.Name))
        {
            double Factor(Tie tie) => terms.Sum(term => term.Factor * Across(term.From, term.To, tie));
            Limit(terms.First().Mw[step], double.PositiveInfinity, Factor, earlierMw);
        }

        if (study.Settings.Network == NetworkModel.Dc)
        {
            AddAngles(ties, step);
        }
    }

    public double[] FlowMw => Array.ConvertAll(flows, flow => flow.SolutionValue());

    public void Need(int area, double mw) => balances[area].SetBounds(-mw, -mw);

    /// <summary>Power that an area may put in, or with a sign of -1 take out.</summary>
    public Variable Offer(int area, double limitMw, int sign = 1)
    {
        var offer = solver.MakeNumVar(0, Math.Max(0, limitMw), "");
        balances[area].SetCoefficient(offer, -sign);
        return offer;
    }

    public double Least(params Variable[] offers)
    {
        solver.Objective().Clear();
        Array.ForEach(offers, offer => solver.Objective().SetCoefficient(offer, 1));
        foreach (string parameters in Attempts)
        {
            solver.Reset();
            solver.SetSolverSpecificParametersAsString(parameters);
            if (solver.Solve() == Solver.ResultStatus.OPTIMAL)
            {
                return solver.Objective().Value();
            }
        }

        throw new ArithmeticException("The obvious program is too ill-conditioned to solve.");
    }

    /// <summary>
    /// Holds the offers to their least total, and to its fairest split: the highest share as low as can be, then the
    /// next.
    /// </summary>
    public double[] ShareFairly(Variable[] offers)
    {
        double[] limitsMw = Array.ConvertAll(offers, offer => offer.Ub());
        double[] takenMw = new double[offers.Length];
        var total = solver.MakeConstraint(double.NegativeInfinity, Least(offers) + SlackMw);
        Array.ForEach(offers, offer => total.SetCoefficient(offer, 1));

        var free = Enumerable.Range(0, offers.Length).Where(index => limitsMw[index] > 0).ToList();
        while (free.Count > 0)
        {
            double share = LeastHighestShare([.. free.Select(index => (offers[index], limitsMw[index]))]);
            free.ForEach(index => offers[index].SetUb(Math.Min(limitsMw[index], (share * limitsMw[index]) + SlackMw)));

            // The offer that cannot go below that share is held at it.
            double RoomMw(int index) => (share * limitsMw[index]) - Least(offers[index]);
            int held = free.Count == 1 ? free[0] : free.MinBy(RoomMw);
            takenMw[held] = share * limitsMw[held];
            free.Remove(held);
        }

        Least(offers);
        return takenMw;
    }

    public void Dispose() => solver.Dispose();

    private static double Across(string from, string to, Tie tie) =>
        tie.OutwardFrom(to) == 0 ? 0 : tie.OutwardFrom(from);

    private Variable NewFlow(TieState tie, double earlierMw) =>
        solver.MakeNumVar(Math.Min(0, -tie.ReverseMw - earlierMw), Math.Max(0, tie.ForwardMw - earlierMw), "");

    private double LeastHighestShare((Variable Offer, double LimitMw)[] offers)
    {
        double largestMw = offers.Max(offer => offer.LimitMw);
        var highest = solver.MakeNumVar(0, 2 * largestMw, "");
        foreach (var (offer, limitMw) in offers)
        {
            var row = solver.MakeConstraint(double.NegativeInfinity, 0);
            row.SetCoefficient(offer, 1);
            row.SetCoefficient(highest, -limitMw / largestMw);
        }

        return Least(highest) / largestMw;
    }

    private Constraint Row(double lower, double upper, Func<Tie, double> factor)
    {
        var row = solver.MakeConstraint(lower, upper);
        foreach (var (tie, flow) in study.Ties.Zip(flows))
        {
            row.SetCoefficient(flow, factor(tie));
        }

        return row;
    }

    private void Limit(double forwardMw, double reverseMw, Func<Tie, double> factor, double[] earlierMw)
    {
        double usedMw = study.Ties.Zip(earlierMw, (tie, mw) => factor(tie) * mw).Sum();
        Row(Math.Min(0, -reverseMw - usedMw), Math.Max(0, forwardMw - usedMw), factor);
    }

    /// <summary>Whether the tie's own limits and its interface's leave it nothing either way.</summary>
    private bool IsOpen(Tie tie, TieState state, int step)
    {
        bool hasForward = state.ForwardMw > 0;
        bool hasReverse = state.ReverseMw > 0;
        foreach (var limit in study.InterfaceLimits.Where(limit => Across(limit.From, limit.To, tie) != 0))
        {
            bool isAligned = limit.From == tie.From;
            hasForward &= (isAligned ? limit.ForwardMw : limit.ReverseMw)[step] > 0;
            hasReverse &= (isAligned ? limit.ReverseMw : limit.ForwardMw)[step] > 0;
        }

        return !hasForward && !hasReverse;
    }

    private void AddAngles(TieState[] ties, int step)
    {
        var angles = study.Areas.ToDictionary(
            area => area.Name,
            _ => solver.MakeNumVar(double.NegativeInfinity, double.PositiveInfinity, "")
        );
        for (int tie = 0; tie < ties.Length; tie++)
        {
            double admittance = IsOpen(study.Ties[tie], ties[tie], step) ? 0 : ties[tie].Admittance;
            var row = solver.MakeConstraint(0, 0);
            row.SetCoefficient(flows[tie], 1);
            row.SetCoefficient(angles[study.Ties[tie].From], admittance);
            row.SetCoefficient(angles[study.Ties[tie].To], -admittance);
        }
    }
}
