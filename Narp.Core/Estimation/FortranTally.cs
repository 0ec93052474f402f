using Narp.Core.Dispatch;
using Narp.Core.Estimation.Statistics;
using Narp.Core.Fortran;
using Narp.Core.Fortran.Maintenance;
using Narp.Core.Model.Planning;

namespace Narp.Core.Estimation;

/// <summary>A cell of one year's <see cref="LossTable"/>. The Fortran's losses are whole MW.</summary>
/// <remarks>Snapshots hold it as it lies in memory, so its fields and their order cannot change.</remarks>
internal readonly record struct YearCell(
    ushort Year,
    ushort Index,
    ushort Steps,
    ushort PeakSteps,
    long Mw,
    long PeakMw
);

/// <summary>What a tally keeps only for the Fortran's report.</summary>
internal sealed class FortranTally(Plan plan)
{
    /// <summary>The most years that the Fortran's report has room for.</summary>
    private const int MaximumYears = 9999;

    private readonly bool fortranCouldRunIt = plan.Rules == Rules.Fortran && FortranLimits.Hold(plan.Study);
    private readonly Lazy<LossTable> scratch = new(() => new LossTable(plan));

    /// <summary>By weather year.</summary>
    public LossTable[] Losses { get; } = Array.ConvertAll(plan.Calendar.Weathers, _ => new LossTable(plan));

    /// <summary>
    /// Each year's cells with a loss, in year order. The Fortran adds them in single precision, so the last digits of
    /// its report depend on their order. They are kept only for runs that the Fortran could make; longer runs need
    /// exact sums.
    /// </summary>
    public List<YearCell> LossesByYear { get; } = [];

    public Histograms Histograms { get; } = new(plan);

    public long UnbalancedAnswers { get; set; }

    public bool KeepsYearsUpTo(int lastYear) => fortranCouldRunIt && lastYear <= MaximumYears;

    public void Add(YearOutcome outcome)
    {
        if (outcome is FortranOutcome fortran)
        {
            UnbalancedAnswers += fortran.UnbalancedAnswers;
        }

        Losses[outcome.Weather.Index].Add(outcome);
        if (outcome.Losses.Count > 0 && KeepsYearsUpTo(outcome.Year))
        {
            KeepYear(outcome);
        }
    }

    public void Append(FortranTally later)
    {
        UnbalancedAnswers += later.UnbalancedAnswers;
        Histograms.Counts.Append(later.Histograms.Counts);
        LossesByYear.AddRange(later.LossesByYear);
        foreach (var (own, other) in Losses.Zip(later.Losses))
        {
            Sums.AddTo(own.Cells, other.Cells);
        }
    }

    /// <summary>The table of each year that had a loss. The same instance is refilled for each year.</summary>
    public IEnumerable<LossTable> YearlyTables()
    {
        var table = new LossTable(plan);
        for (int index = 0; index < LossesByYear.Count; index++)
        {
            var cell = LossesByYear[index];
            table.Cells[cell.Index] = Unpack(cell);
            if (index + 1 == LossesByYear.Count || LossesByYear[index + 1].Year != cell.Year)
            {
                yield return table;
                Array.Clear(table.Cells);
            }
        }
    }

    private static YearCell Pack(int year, int index, LossSums sums) =>
        new(
            (ushort)year,
            (ushort)index,
            (ushort)sums.Steps,
            (ushort)sums.PeakSteps,
            (long)sums.Mw.Value,
            (long)sums.PeakMw.Value
        );

    private static LossSums Unpack(YearCell cell) =>
        new(cell.Steps, cell.PeakSteps, ExactSum.Of(cell.Mw), ExactSum.Of(cell.PeakMw));

    private void KeepYear(YearOutcome outcome)
    {
        var table = scratch.Value;
        table.Add(outcome);
        for (int index = 0; index < table.Cells.Length; index++)
        {
            if (table.Cells[index] != default)
            {
                LossesByYear.Add(Pack(outcome.Year, index, table.Cells[index]));
                table.Cells[index] = default;
            }
        }
    }
}
