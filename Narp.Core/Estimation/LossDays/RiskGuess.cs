using Narp.Core.Estimation.OutageTables;
using Narp.Core.Model.Planning;

namespace Narp.Core.Estimation.LossDays;

/// <summary>
/// A prior estimate, without simulation, of how a day's loss probability is spread over its steps. An area has a loss
/// if it is short even with full imports, or if its group of connected areas is short in total and it bears part of
/// that shortfall. Storage and the rest of the network are ignored.
/// </summary>
internal sealed class RiskGuess
{
    private readonly Plan plan;
    private readonly Group[] groups;
    private readonly OutageGuess[] areaOutages;
    private readonly double[] importMw;
    private readonly Dictionary<int, double[]> probabilitiesByStep = [];

    public RiskGuess(Plan plan)
    {
        this.plan = plan;
        var risks = new UnitRisks(plan);
        groups = [.. plan.Network.Grid.Groups().Select(areas => new Group(areas, new OutageGuess(plan, risks, areas)))];
        areaOutages = [.. Enumerable.Range(0, plan.AreaCount).Select(area => new OutageGuess(plan, risks, [area]))];
        importMw = [.. Enumerable.Range(0, plan.AreaCount).Select(plan.Network.UsualImportMw)];
    }

    /// <summary>Each step's share of the steps' total risk. If they have none, the first gets a share of 1.</summary>
    public double[] Shares(int place, int[] steps)
    {
        double[] probabilities = Array.ConvertAll(steps, step => ProbabilitiesAt(step)[place]);
        double sum = probabilities.Sum();
        if (sum == 0)
        {
            probabilities[0] = 1;
            return probabilities;
        }

        return Array.ConvertAll(probabilities, probability => probability / sum);
    }

    /// <summary>The probability of a loss in a step, by place.</summary>
    private double[] ProbabilitiesAt(int step)
    {
        if (probabilitiesByStep.TryGetValue(step, out double[]? known))
        {
            return known;
        }

        var moment = plan.Calendar.MomentAt(step);
        foreach (var outages in areaOutages)
        {
            outages.MoveTo(moment);
        }

        double[] probabilities = new double[plan.Pool + 1];
        foreach (var group in groups)
        {
            group.Outages.MoveTo(moment);
            for (int level = 0; level < plan.Loads.LevelCount; level++)
            {
                AddGroup(group, moment, level, probabilities);
            }
        }

        probabilitiesByStep[step] = probabilities;
        return probabilities;
    }

    private void AddGroup(Group group, Moment moment, int level, double[] probabilities)
    {
        double MarginMw(int area) => plan.Capacities.AreaMw(area, moment) - plan.Loads.Mw(moment.Step, area, level);
        double weight = plan.Loads.Weights[level];
        double together = group.Outages.ProbabilityAbove(group.Areas.Sum(MarginMw));
        double anyCutOff = 0;
        foreach (int area in group.Areas)
        {
            double cutOff = areaOutages[area].ProbabilityAbove(MarginMw(area) + importMw[area]);
            double shared = together;
            if (!plan.Settings.SharesLoss)
            {
                shared = Math.Min(together, areaOutages[area].ProbabilityAbove(MarginMw(area)));
            }

            probabilities[area] += weight * Math.Max(cutOff, shared);
            anyCutOff += cutOff * (1 - anyCutOff);
        }

        probabilities[plan.Pool] += weight * Math.Max(together, anyCutOff);
    }

    /// <summary>Areas that are connected by ties.</summary>
    private sealed record Group(int[] Areas, OutageGuess Outages);
}
