using Narp.Core.Estimation.OutageTables;
using Narp.Core.Model.Planning;

namespace Narp.Core.Estimation.LossDays;

/// <summary>
/// A guess, from the study alone, at how a day's risk is spread over its steps. An area has a loss if it is short even
/// with full imports, or if its whole group is short and it is to share that. Storage and the rest of the network are
/// left out.
/// </summary>
internal sealed class RiskGuess
{
    private readonly Plan plan;
    private readonly Group[] groups;
    private readonly OutageGuess[] areaOutages;
    private readonly double[] importMw;
    private readonly Dictionary<int, double[]> chancesByStep = [];

    public RiskGuess(Plan plan)
    {
        this.plan = plan;
        var risks = new UnitRisks(plan);
        groups = [.. plan.Network.Grid.Groups().Select(areas => new Group(areas, new OutageGuess(plan, risks, areas)))];
        areaOutages = [.. Enumerable.Range(0, plan.AreaCount).Select(area => new OutageGuess(plan, risks, [area]))];
        importMw = [.. Enumerable.Range(0, plan.AreaCount).Select(plan.Network.UsualImportMw)];
    }

    /// <summary>They add up to 1. With nothing to go by, the first step has it all.</summary>
    public double[] Shares(int place, int[] steps)
    {
        double[] chances = Array.ConvertAll(steps, step => ChancesAt(step)[place]);
        double sum = chances.Sum();
        if (sum == 0)
        {
            chances[0] = 1;
            return chances;
        }

        return Array.ConvertAll(chances, chance => chance / sum);
    }

    /// <summary>By place.</summary>
    private double[] ChancesAt(int step)
    {
        if (chancesByStep.TryGetValue(step, out double[]? known))
        {
            return known;
        }

        var moment = plan.Calendar.MomentAt(step);
        foreach (var outages in areaOutages)
        {
            outages.MoveTo(moment);
        }

        double[] chances = new double[plan.Pool + 1];
        foreach (var group in groups)
        {
            group.Outages.MoveTo(moment);
            for (int level = 0; level < plan.Loads.LevelCount; level++)
            {
                AddGroup(group, moment, level, chances);
            }
        }

        chancesByStep[step] = chances;
        return chances;
    }

    private void AddGroup(Group group, Moment moment, int level, double[] chances)
    {
        double MarginMw(int area) => plan.Capacities.AreaMw(area, moment) - plan.Loads.Mw(moment.Step, area, level);
        double weight = plan.Loads.Weights[level];
        double together = group.Outages.ChanceAbove(group.Areas.Sum(MarginMw));
        double anyCutOff = 0;
        foreach (int area in group.Areas)
        {
            double cutOff = areaOutages[area].ChanceAbove(MarginMw(area) + importMw[area]);
            double shared = together;
            if (!plan.Settings.SharesLoss)
            {
                shared = Math.Min(together, areaOutages[area].ChanceAbove(MarginMw(area)));
            }

            chances[area] += weight * Math.Max(cutOff, shared);
            anyCutOff += cutOff * (1 - anyCutOff);
        }

        chances[plan.Pool] += weight * Math.Max(together, anyCutOff);
    }

    /// <summary>Areas that ties join.</summary>
    private sealed record Group(int[] Areas, OutageGuess Outages);
}
