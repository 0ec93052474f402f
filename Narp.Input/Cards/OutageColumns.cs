namespace Narp.Input.Cards;

/// <summary>The columns that say how often a device fails and for how long: mean times in hours, or rates per hour.</summary>
internal static class OutageColumns
{
    /// <summary>Reads the forced outage rate, which may be left out when both durations are given.</summary>
    public static (double Rate, Durations? Durations) Read(
        Row row,
        Column rateColumn,
        double deratedRate,
        References references
    )
    {
        var (repairs, failures) = ReadRates(row, references);
        bool follows = repairs is not null && failures is not null;
        double rate = !row.Has(rateColumn) && (follows || rateColumn.IsOptional) ? 0 : row.Share(rateColumn);
        if (repairs is null)
        {
            // The time to repair follows from the time to failure and the share of time that the device is out.
            bool fails = rate > 0 && rate + deratedRate < 1;
            RequireRate(row, rateColumn, failures is not null);
            return (
                rate,
                failures is null || !fails
                    ? null
                    : new Durations(failures.Select(failure => failure * (1 - rate - deratedRate) / rate))
            );
        }

        if (failures is null)
        {
            RequireRate(row, rateColumn, true);
            return (rate, new Durations(repairs));
        }

        if (row.Has(rateColumn))
        {
            WarnOfContradiction(
                row,
                rateColumn,
                rate,
                failures.Zip(repairs, (failure, repair) => (1 - deratedRate) * failure / (failure + repair))
            );
        }

        return (rate, new Durations(repairs, failures));
    }

    public static (Series? Repairs, Series? Failures) ReadRates(Row row, References references) =>
        (
            Rate(row, Columns.TimeToRepair, Columns.RepairRate, references),
            Rate(row, Columns.TimeToFailure, Columns.FailureRate, references)
        );

    public static void WarnOfContradiction(Row row, Column column, double stated, Series implied)
    {
        double tolerance = 0.0005 + (0.02 * stated);
        if (stated < implied.Min - tolerance || stated > implied.Max + tolerance)
        {
            double nearest = Math.Clamp(stated, implied.Min, implied.Max);
            row.Sheet.Findings.Warn(
                row.PlaceOf(column),
                $"the FOR of {stated} contradicts the mean times to failure and repair, which give {nearest:G4}. The mean times are used."
            );
        }
    }

    public static Cells Write(Durations? durations) =>
        [
            Write(durations?.RepairsPerHour, Columns.TimeToRepair, Columns.RepairRate),
            Write(durations?.FailuresPerHour, Columns.TimeToFailure, Columns.FailureRate),
        ];

    // A mean time reads better, and is used wherever a round one gives back the very rate.
    private static (Column, object?) Write(Series? perHour, Column meanTime, Column rate) =>
        perHour is { Varies: false, Min: > 0 }
        && Math.Round(1 / perHour.Min, 3) is > 0 and double hours
        && 1 / hours == perHour.Min
            ? (meanTime, hours)
            : (rate, perHour);

    private static void RequireRate(Row row, Column rateColumn, bool needed)
    {
        if (needed && !row.Has(rateColumn))
        {
            row.Fail(
                rateColumn,
                $"one mean time alone does not say how often it is out. Give FOR too, or both MTTF and MTTR."
            );
        }
    }

    private static Series? Rate(Row row, Column meanTime, Column rate, References references)
    {
        if (!row.Has(meanTime))
        {
            return references.OptionalSeries(row, rate);
        }

        var hours = references.Series(row, meanTime);
        if (row.Has(rate) || hours.Min <= 0)
        {
            row.Fail(
                meanTime,
                $"give a mean time above 0 hours, or {rate.Heading} in its place, but not both. Leave both empty if there is none."
            );
            return 1;
        }

        return hours.Select(value => 1 / value);
    }
}
