namespace Narp.Core;

/// <summary>
/// A guess, from the study alone, at how a day's risk is spread over its steps. An area has a loss if it is short even with full
/// imports, or if its whole group is short and it is to share that. Storage and the rest of the network are left out.
/// </summary>
internal sealed class RiskGuess
{
    private readonly Plan plan;
    private readonly OutageChain[] chains;
    private readonly int[][] groups;
    private readonly double[] importMw;
    private readonly int[] stepwiseUnits;
    private readonly Dictionary<(int Season, int Week), OutageMoments[]> weekly = [];
    private readonly Dictionary<int, double[]> chancesByStep = [];

    public RiskGuess(Plan plan)
    {
        this.plan = plan;
        chains = OutageChain.All(plan);
        groups = plan.Network.Grid.Groups();
        importMw = [.. Enumerable.Range(0, plan.AreaCount).Select(plan.Network.UsualImportMw)];
        stepwiseUnits = [.. Enumerable.Range(0, plan.AreaOfUnit.Length).Where(unit => !chains[unit].NeverFails && IsStepwise(unit))];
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

    private bool IsStepwise(int unit) => plan.Capacities.HasProfile(unit) || chains[unit].Varies;

    private double[] ChancesAt(int step)
    {
        if (chancesByStep.TryGetValue(step, out double[]? known))
        {
            return known;
        }

        var moment = plan.Calendar.MomentAt(step);
        var outages = OutagesAt(moment);
        double[] chances = new double[plan.Pool + 1];
        for (int level = 0; level < plan.Loads.LevelCount; level++)
        {
            foreach (int[] group in groups)
            {
                AddGroup(group, (moment, level), outages, chances);
            }
        }

        chancesByStep[step] = chances;
        return chances;
    }

    private void AddGroup(int[] areas, (Moment Moment, int Level) at, OutageMoments[] outages, double[] chances)
    {
        double MarginMw(int area) => plan.Capacities.AreaMw(area, at.Moment) - plan.Loads.Mw(at.Moment.Step, area, at.Level);
        double weight = plan.Loads.Weights[at.Level];
        double together = areas.Aggregate(default(OutageMoments), (sum, area) => sum + outages[area]).ChanceAbove(areas.Sum(MarginMw));
        double anyCutOff = 0;
        foreach (int area in areas)
        {
            double cutOff = outages[area].ChanceAbove(MarginMw(area) + importMw[area]);
            double shared = plan.Settings.SharesLoss ? together : Math.Min(together, outages[area].ChanceAbove(MarginMw(area)));
            chances[area] += weight * Math.Max(cutOff, shared);
            anyCutOff += cutOff * (1 - anyCutOff);
        }

        chances[plan.Pool] += weight * Math.Max(together, anyCutOff);
    }

    private OutageMoments[] OutagesAt(Moment moment)
    {
        if (!weekly.TryGetValue((moment.Season, moment.Week), out var ofWeek))
        {
            ofWeek = new OutageMoments[plan.AreaCount];
            Add(ofWeek, Enumerable.Range(0, plan.AreaOfUnit.Length).Where(unit => !IsStepwise(unit)), moment);
            weekly[(moment.Season, moment.Week)] = ofWeek;
        }

        OutageMoments[] outages = [.. ofWeek];
        Add(outages, stepwiseUnits, moment);
        return outages;
    }

    private void Add(OutageMoments[] byArea, IEnumerable<int> units, Moment moment)
    {
        foreach (int unit in units)
        {
            byArea[plan.AreaOfUnit[unit]] += OutageMoments.Of(UnitRisk.Of(plan, chains, unit, moment));
        }
    }
}
