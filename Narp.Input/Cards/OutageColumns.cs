using Narp.Input.Tables;

namespace Narp.Input.Cards;

/// <summary>How often a device is out, and for how long.</summary>
internal readonly record struct OutageCells(double Rate, Durations? Durations, Series? RateProfile = null);

/// <summary>The columns for how often a device fails and for how long: mean hours, or rates per hour.</summary>
internal static class OutageColumns
{
    // A FOR is often rounded to three decimals, and mean times to two figures.
    private const double AbsoluteTolerance = 0.0005;
    private const double RelativeTolerance = 0.02;

    private const int MeanTimeDecimals = 3;
    private const string Repairs = nameof(Durations.RepairsPerHour);
    private const string Failures = nameof(Durations.FailuresPerHour);

    public static readonly Column TimeToRepair = Column.Optional(
        "MTTR",
        Repairs,
        "MTTR HOURS",
        "MTTR H",
        "MEAN TIME TO REPAIR"
    );

    private static readonly Column TimeToFailure = Column.Optional(
        "MTTF",
        Failures,
        "MTTF HOURS",
        "MTTF H",
        "MEAN TIME TO FAILURE"
    );

    private static readonly Column RepairRate = Column.Optional("REPAIR RATE", Repairs);
    private static readonly Column FailureRate = Column.Optional("FAILURE RATE", Failures);

    public static Column[] All => [TimeToRepair, TimeToFailure, RepairRate, FailureRate];

    /// <summary>Reads the durations and the forced outage rate (FOR), which is optional if both are given.</summary>
    public static OutageCells Read(Row row, Column rateColumn, double deratedRate, References references)
    {
        var repairs = ReadRepairsPerHour(row, references);
        var failures = ReadFailuresPerHour(row, rateColumn, references);
        if (references.NamedSeries(row, rateColumn, NumberKind.Share) is { } profile)
        {
            return Following(row, profile, repairs, failures);
        }

        if (HasCurve(row, references) && !row.Has(rateColumn) && failures is null)
        {
            return Following(row, profile: null, repairs, failures);
        }

        bool mayBeLeftOut = row.MayOmit(rateColumn) || (repairs is not null && failures is not null);
        double rate = mayBeLeftOut && !row.Has(rateColumn) ? 0 : row.Share(rateColumn);

        if (repairs is not null && failures is not null)
        {
            if (row.Has(rateColumn))
            {
                var implied = failures.Zip(repairs, (failure, repair) =>
                    (1 - deratedRate) * failure / (failure + repair)
                );
                WarnOfContradiction(row, rateColumn, rate, implied);
            }

            return new OutageCells(rate, new Durations(repairs, failures));
        }

        if (repairs is not null || failures is not null)
        {
            RequireRate(row, rateColumn);
        }

        repairs ??= ImpliedRepairs(failures, rate, deratedRate);
        return new OutageCells(rate, repairs is null ? null : new Durations(repairs));
    }

    public static bool HasCurve(Row row, References references) =>
        references.CurveCategories.Has(row.Name(Columns.Category));

    public static Series? ReadRepairsPerHour(Row row, References references) =>
        ReadPerHour(row, TimeToRepair, RepairRate, references);

    /// <summary>MTTF and MTTR override a FOR, so the study's MTTF is ignored if a scenario sets the FOR.</summary>
    public static Series? ReadFailuresPerHour(Row row, Column rateColumn, References references)
    {
        bool hasRepairs = row.Has(TimeToRepair) || row.Has(RepairRate);
        bool isStudysOwn = !row.IsChanged(TimeToFailure) && !row.IsChanged(FailureRate);
        bool givesWay = hasRepairs && isStudysOwn && row.IsChanged(rateColumn) && row.Has(rateColumn);
        return givesWay ? null : ReadPerHour(row, TimeToFailure, FailureRate, references);
    }

    public static void WarnOfContradiction(Row row, Column column, double stated, Series implied)
    {
        double tolerance = AbsoluteTolerance + (RelativeTolerance * stated);
        if (stated < implied.Min - tolerance || stated > implied.Max + tolerance)
        {
            double nearest = Math.Clamp(stated, implied.Min, implied.Max);
            row.Warn(
                column,
                $"the FOR of {stated} contradicts the mean times to failure and repair, which give {nearest:G4}.",
                $"The mean times are used."
            );
        }
    }

    /// <summary>The FOR to write. Null if the failure and repair rates determine it.</summary>
    public static Series? RateToWrite(Device device) =>
        device.Durations?.FailuresPerHour is null ? device.OutageRateProfile ?? device.ForcedOutageRate : null;

    public static Cells Write(Durations? durations) =>
        [
            .. Write(durations?.RepairsPerHour, TimeToRepair, RepairRate),
            .. Write(durations?.FailuresPerHour, TimeToFailure, FailureRate),
        ];

    /// <param name="profile">Null if the outage curve of the device's category gives the rate.</param>
    private static OutageCells Following(Row row, Series? profile, Series? repairs, Series? failures)
    {
        if (failures is not null)
        {
            row.Fail(
                row.Has(TimeToFailure) ? TimeToFailure : FailureRate,
                $"FOR names a profile, which decides the failures. Leave this empty, and give MTTR."
            );
        }

        return new OutageCells(Rate: 0, repairs is null ? null : new Durations(repairs), profile);
    }

    // A mean time is easier to read, so it is written whenever a rounded one gives back exactly the same rate.
    private static Cells Write(Series? perHour, Column meanTime, Column rate)
    {
        if (perHour is { Varies: false, Min: > 0 })
        {
            double hours = Math.Round(1 / perHour.Min, MeanTimeDecimals);
            if (hours > 0 && 1 / hours == perHour.Min)
            {
                return [(meanTime, hours)];
            }
        }

        return [(rate, perHour)];
    }

    /// <summary>The repair rate that follows from the failure rate and the forced outage rate.</summary>
    private static Series? ImpliedRepairs(Series? failures, double rate, double deratedRate)
    {
        bool isBothUpAndOut = rate > 0 && rate + deratedRate < 1;
        return isBothUpAndOut ? failures?.Select(failure => failure * (1 - rate - deratedRate) / rate) : null;
    }

    private static void RequireRate(Row row, Column rateColumn)
    {
        if (!row.Has(rateColumn))
        {
            row.Fail(
                rateColumn,
                $"one mean time alone does not say how often it is out. Give FOR too, or both MTTF and MTTR."
            );
        }
    }

    private static Series? ReadPerHour(Row row, Column meanTime, Column rate, References references)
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
                $"give a mean time above 0 hours, or {rate.Heading} in its place, but not both.",
                $"Leave both empty if there is none."
            );
            return References.StandIn;
        }

        return hours.Select(value => 1 / value);
    }
}
