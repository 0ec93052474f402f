using Narp.Core.Estimation.OutageTables;
using Narp.Core.Model.Planning;

namespace Narp.Core.Estimation.LossDays;

/// <summary>
/// Approximates the distribution of some areas' forced outages, one step at a time. With a few large units it is lumpy,
/// and an outage table is used. With many it is smooth, and three moments do at a fraction of the cost.
/// </summary>
internal sealed class OutageGuess
{
    /// <summary>With more units than this, moments are used, unless some units change in every step.</summary>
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

    public double ProbabilityAbove(double marginMw)
    {
        if (weekTable is null || stepTable is null)
        {
            return moments.ProbabilityAbove(marginMw);
        }

        // The margin exceeds all the units' capacity. With unlimited imports it is infinite, and cannot be looked up.
        if (marginMw > 2 * TableEntries * tableStepMw)
        {
            return 0;
        }

        return weekTable.Risk(marginMw, stepTable.Probabilities).Probability;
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
