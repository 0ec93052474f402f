namespace Narp.Core;

/// <summary>A cell of one year's <see cref="LossTable"/>. The Fortran's losses are whole MW.</summary>
internal readonly record struct YearCell(
    ushort Year,
    ushort Index,
    ushort Steps,
    ushort PeakSteps,
    long Mw,
    long PeakMw
);

/// <summary>
/// Each year's losses by place, forecast level and cause. The Fortran adds them up in single precision, so the last digits of
/// its report depend on their order. They are kept only for a run that the Fortran could make: a longer one needs exact sums.
/// </summary>
internal sealed class FortranYearLog(Plan plan)
{
    /// <summary>All that the Fortran's report has room for.</summary>
    private const int MostYears = 9999;

    private readonly bool applies = plan.Rules == Rules.Fortran && FortranLimits.Hold(plan.Study);
    private readonly Lazy<LossTable> scratch = new(() => new LossTable(plan));

    /// <summary>Those with a loss, in year order.</summary>
    public List<YearCell> Cells { get; } = [];

    public bool Covers(int lastYear) => applies && lastYear <= MostYears;

    public void Add(YearOutcome outcome)
    {
        if (!Covers(outcome.Year))
        {
            return;
        }

        var table = scratch.Value;
        table.Add(outcome);
        for (int index = 0; index < table.Cells.Length; index++)
        {
            var cell = table.Cells[index];
            if (cell != default)
            {
                Cells.Add(
                    new(
                        (ushort)outcome.Year,
                        (ushort)index,
                        (ushort)cell.Steps,
                        (ushort)cell.PeakSteps,
                        (long)cell.Mw.Value,
                        (long)cell.PeakMw.Value
                    )
                );
                table.Cells[index] = default;
            }
        }
    }

    /// <summary>The table of each year that had a loss. It is one table, filled anew each time.</summary>
    public IEnumerable<LossTable> Tables()
    {
        var table = new LossTable(plan);
        for (int index = 0; index < Cells.Count; index++)
        {
            var cell = Cells[index];
            table.Cells[cell.Index] = new LossSums(
                cell.Steps,
                cell.PeakSteps,
                ExactSum.Of(cell.Mw),
                ExactSum.Of(cell.PeakMw)
            );
            if (index + 1 == Cells.Count || Cells[index + 1].Year != cell.Year)
            {
                yield return table;
                Array.Clear(table.Cells);
            }
        }
    }
}
