using Narp.Core.OutageTables;
using Narp.Core.Planning;
using Narp.Core.Sampling;

namespace Narp.Core.LossDays;

/// <summary>
/// The forced outages of some areas in one step after another. A few large units make the chance of a loss move in jumps, which
/// takes an outage table. Many make it smooth, and then moments serve at a fraction of the cost.
/// </summary>
internal sealed class OutageGuess
{
    private const int FewUnits = 24;
    private const int FewStepwiseUnits = 8;

    /// <summary>A table has up to twice this many entries.</summary>
    private const int TableEntries = 1024;

    private readonly Plan plan;
    private readonly OutageChain[] chains;
    private readonly int[] weeklyUnits;
    private readonly int[] stepwiseUnits;
    private readonly double tableStepMw;
    private readonly OutageTable? stepTable;
    private readonly Dictionary<(int Season, int Week), (OutageMoments Moments, OutageTable? Table)> weeks = [];
    private OutageTable? weekTable;
    private OutageMoments moments;

    public OutageGuess(Plan plan, OutageChain[] chains, int[] areas)
    {
        this.plan = plan;
        this.chains = chains;
        int[] units =
        [
            .. areas.SelectMany(area => plan.Devices.UnitsOfArea[area]).Where(unit => !chains[unit].NeverFails),
        ];
        stepwiseUnits = [.. units.Where(unit => plan.Capacities.HasProfile(unit) || chains[unit].Varies)];
        weeklyUnits = [.. units.Except(stepwiseUnits)];
        double totalMw = units.Sum(unit => plan.Study.Units[unit].NameplateMw);
        bool hasJumps = stepwiseUnits.Length > 0 || units.Length <= FewUnits;
        if (hasJumps && totalMw > 0 && stepwiseUnits.Length <= FewStepwiseUnits)
        {
            tableStepMw = Math.ScaleB(1, Math.ILogB(totalMw / TableEntries));
            stepTable = new OutageTable(tableStepMw);
        }
    }

    public void MoveTo(Moment moment)
    {
        (moments, weekTable) = WeekOf(moment);
        stepTable?.Clear();
        foreach (int unit in stepwiseUnits)
        {
            var risk = UnitRisk.Of(plan, chains, unit, moment);
            moments += OutageMoments.Of(risk);
            stepTable?.Add(risk);
        }
    }

    public double ChanceAbove(double marginMw)
    {
        if (weekTable is null || stepTable is null)
        {
            return moments.ChanceAbove(marginMw);
        }

        // Unlimited imports make a margin infinite.
        return marginMw > 2 * TableEntries * tableStepMw ? 0 : weekTable.Risk(marginMw, stepTable.Probabilities).Chance;
    }

    private (OutageMoments Moments, OutageTable? Table) WeekOf(Moment moment)
    {
        if (weeks.TryGetValue((moment.Season, moment.Week), out var known))
        {
            return known;
        }

        OutageMoments sum = default;
        var table = stepTable is null ? null : new OutageTable(tableStepMw);
        foreach (int unit in weeklyUnits)
        {
            var risk = UnitRisk.Of(plan, chains, unit, moment);
            sum += OutageMoments.Of(risk);
            table?.Add(risk);
        }

        table?.Accumulate();
        weeks[(moment.Season, moment.Week)] = (sum, table);
        return (sum, table);
    }
}
