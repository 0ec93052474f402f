using Narp.Input.Text;
using Narp.Input.Time;

namespace Narp.Input.SeriesFiles;

/// <summary>Takes rows without times in file order, and checks any column that numbers them.</summary>
internal static class UndatedRows
{
    /// <summary>A count that restarts after one of these lengths is probably of a day's periods.</summary>
    private static readonly int[] PeriodsOfDay = [48, 96, 144, 288];

    public static Track Read(Grid grid, int[] rows, TimeColumns columns, TimeHints hints)
    {
        if (columns.Unreadable.FirstOrDefault() is { } times)
        {
            int row = rows.First(row => times.TextAt(row).Length > 0);
            throw Findings.Refusal(grid.PlaceOf(row, times), $"{TimeComplaint.Of(times.TextAt(row))}");
        }

        var year = Array.Find(columns.Others, TimeHeadings.IsYear);
        var counter = columns.Others.Where(column => column != year).MaxBy(FinenessOf);
        RequireNumbers(grid, rows, columns.Others);
        if (counter is not null)
        {
            RequireCounting(grid, rows, counter, hints);
        }

        var groups = new RowGroups(grid, rows, columns.Weather ?? (hints.SplitsYears ? year : null));
        var runs = groups.Indexes.Select(
            (indexes, group) => new Run(indexes[0], indexes.Length, hints.UsualStep) { Weather = groups.NameOf(group) }
        );
        return new Track(grid, rows, [.. runs], counter ?? columns.Weather ?? grid.Columns[0]) { KnowsStep = false };
    }

    /// <summary>Ranks columns by their unit of time. The finest one is taken to number the rows.</summary>
    private static int FinenessOf(GridColumn column) =>
        column.Key switch
        {
            "MONTH" => 0,
            "DAY" or "DOY" or "DAYOFYEAR" or "DATE" => 1,
            "PERIOD" or "STEP" => 3,
            _ => 2,
        };

    /// <summary>Time columns must hold numbers, except that days, months and years may have names.</summary>
    private static void RequireNumbers(Grid grid, int[] rows, GridColumn[] columns)
    {
        foreach (var column in columns.Where(column => column.Key is not ("DAY" or "MONTH" or "YEAR")))
        {
            int index = Array.FindIndex(rows, row => double.IsNaN(DayTimes.NumberAt(column, row)));
            if (index >= 0)
            {
                throw NotCounting(grid, rows[index], column);
            }
        }
    }

    // The numbers must rise by 1, through the whole horizon or restarting from 0 or 1.
    private static void RequireCounting(Grid grid, int[] rows, GridColumn column, TimeHints hints)
    {
        double first = DayTimes.NumberAt(column, rows[0]);
        for (int index = 1; index < rows.Length; index++)
        {
            double previous = DayTimes.NumberAt(column, rows[index - 1]);
            double number = DayTimes.NumberAt(column, rows[index]);
            bool startsAgain = number <= 1 && number < previous;
            if (number != previous + 1 && !startsAgain)
            {
                throw NotCounting(grid, rows[index], column);
            }

            int count = (int)(previous - Math.Min(1, first)) + 1;
            bool isDayOfPeriods = startsAgain && !TimeHeadings.IsHour(column) && PeriodsOfDay.Contains(count);
            if (isDayOfPeriods && !hints.IsStepGiven && hints.UsualStep == TimeSpan.FromHours(1))
            {
                throw Findings.Refusal(
                    grid.PlaceOf(rows[index], column),
                    $"the count starts again after {count} rows, as if they were the periods of a day.",
                    $"Add a column of dates, or say how long a step is with the setting STEP MINUTES."
                );
            }
        }
    }

    private static StudyException NotCounting(Grid grid, int row, GridColumn column) =>
        Findings.Refusal(
            grid.PlaceOf(row, column),
            $"{Findings.Quote(column.TextAt(row))} is neither a time such as {TimeComplaint.Example}",
            $"nor the number after the one above. Correct it."
        );
}
