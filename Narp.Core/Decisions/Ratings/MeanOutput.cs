using Narp.Core.Model.Planning;
using Narp.Core.Sampling;

namespace Narp.Core.Decisions.Ratings;

/// <summary>Units' expected output in each step, which is what many small independent units would give.</summary>
internal sealed class MeanOutput(Plan plan, OutageChain[] chains)
{
    private readonly double[] keptWhenDerated =
    [
        .. plan.Study.Units.Select(unit => unit.StateShares[Unit.DeratedState]),
    ];

    /// <summary>The expected output of a group's units that have no energy limit.</summary>
    public double Mw(ResourceGroup group, Moment moment)
    {
        double sumMw = 0;
        foreach (int unit in group.Units)
        {
            double up = chains[unit].Probability(0)[moment.Step];
            double derated = chains[unit].Probability(Unit.DeratedState)[moment.Step];
            sumMw += plan.Capacities.UnitMw(unit, moment) * (up + (derated * keptWhenDerated[unit]));
        }

        return sumMw;
    }
}
