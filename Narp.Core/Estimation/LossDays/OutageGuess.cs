using Narp.Core.Estimation.OutageTables;
using Narp.Core.Estimation.Statistics;
using Narp.Core.Model.Planning;

namespace Narp.Core.Estimation.LossDays;

/// <summary>
/// The forced outages of some areas in one step after another. A few large units make the chance of a loss move in
/// jumps, which takes an outage table. Many make it smooth, and then moments serve at a fraction of the cost.
/// </summary>
internal sealed class OutageGuess
{
    /// <summary>More units than this make the chance smooth, unless some change in every step.</summary>
    private const int FewUnits = 24;

    /// <summary>With more units than this to convolve in every step, a table costs too much.</summary>
    private const int FewStepwiseUnits = 8;

    /// <summary>A table has up to twice this many entries, since its step is rounded down to a power of 2.</summary>
    private const int TableEntries = 1024;

    private readonly UnitRisks risks;
    private readonly int[] stepwiseUnits;
    private readonly int[] otherUnits;
    private readonly double tableStepMw;
    private readonly OutageTable? stepTable;
    private readonly Dictionary<(int Season, int Week), WeekOutages> weeks = [];
    private OutageTable? weekTable;
    private OutageMoments moments;

    public OutageGuess(Plan plan, UnitRisks risks, int[] areas)
    {
        this.risks = risks;
        int[] units = risks.FailingIn(areas);
        stepwiseUnits = risks.Having(Variation.Stepwise, units);
        otherUnits = [.. units.Except(stepwiseUnits)];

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
        var week = WeekOf(moment);
        moments = week.Moments;
        weekTable = week.Table;
        stepTable?.Clear();
        foreach (int unit in stepwiseUnits)
        {
            var risk = risks.At(unit, moment);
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

        // This is more than all the units have. Unlimited imports even make it infinite, which no table can look up.
        if (marginMw > 2 * TableEntries * tableStepMw)
        {
            return 0;
        }

        return weekTable.Risk(marginMw, stepTable.Probabilities).Chance;
    }

    private WeekOutages WeekOf(Moment moment)
    {
        if (weeks.TryGetValue((moment.Season, moment.Week), out var known))
        {
            return known;
        }

        OutageMoments sum = default;
        var table = stepTable is null ? null : new OutageTable(tableStepMw);
        foreach (int unit in otherUnits)
        {
            var risk = risks.At(unit, moment);
            sum += OutageMoments.Of(risk);
            table?.Add(risk);
        }

        table?.Accumulate();
        var week = new WeekOutages(sum, table);
        weeks[(moment.Season, moment.Week)] = week;
        return week;
    }

    /// <summary>The outages of the units that stay the same through a week.</summary>
    private sealed record WeekOutages(OutageMoments Moments, OutageTable? Table);
}
