using Narp.Core.Model;
using Narp.Input.Cards;
using Narp.Input.Tables;
using Narp.Input.Text;

namespace Narp.Input.Resources;

/// <summary>Generating units: the card ZZUD or units, and PRAS's generators.</summary>
internal static class UnitFormat
{
    private static readonly Column Mw = Column.PlainOnly(
        "MW",
        nameof(Unit.SeasonalCapacityMw),
        "CAPACITY",
        "CAPACITY MW"
    );
    private static readonly Column[] Capacities = [.. Enumerable.Range(1, CalendarYear.Seasons).Select(Capacity)];
    private static readonly Column DeratedRate = new("DFOR", nameof(Unit.DeratedOutageRate)) { PlainDefault = 0 };
    private static readonly Column OutageRate = new("FOR", nameof(Unit.ForcedOutageRate)) { IsOptionalInPlain = true };
    private static readonly Column Derating = new("DER", nameof(Unit.DeratingPercent)) { PlainDefault = 0 };
    private static readonly Column Profile = Column.Optional("PROFILE", nameof(Unit.Profile));
    private static readonly Column Cost = Column.Optional(
        "COST",
        nameof(Unit.VariableCostPerMwh),
        "VARIABLE COST",
        "COST PER MWH"
    );
    public static Column Location { get; } =
        new("LOC", nameof(Unit.Area), "AREA", "LOCATION", "AREA NAME")
        {
            PlainHeading = "AREA",
            IsOptionalInPlain = true,
        };

    public static Card Card { get; } =
        new(
            "ZZUD",
            SizeLimits.Units,
            [
                Column.Serial,
                Columns.Name,
                Location,
                .. Capacities,
                Mw,
                DeratedRate,
                OutageRate,
                Derating,
                .. MaintenanceColumns.Outages,
                Columns.Category,
                Profile,
                .. OutageColumns.All,
                Cost,
                EnergyLimitColumns.Limit,
                MaintenanceColumns.Plant,
                EnergyLimitColumns.Period,
            ]
        )
        {
            PlainName = "units",
            Key = new([Columns.Name], []),
        };

    public static ResourceFormat Definition { get; } =
        new()
        {
            List = Unit.List,
            Card = Card,
            ReadRow = ReadRow,
            WriteRow = (device, isPlain) => WriteRow((Unit)device, isPlain),
            Pras = new()
            {
                Read = PrasGenerators.Read,
                Write = PrasGenerators.Write,
                HasInitialState = _ => false,
            },
        };

    /// <summary>Warns of a study without units, and of units that a plain table leaves without a FOR.</summary>
    public static void WarnOfGaps(List<Row> rows, Place table, References references, Findings findings)
    {
        if (rows.Count == 0)
        {
            findings.WarnSeriously(table, $"the study has no units, so nothing generates.");
        }

        // A profile usually includes the plant's outages already.
        bool NamesProfile(Row row) =>
            row.Has(Profile) || (row.Has(Mw) && row.TryNumber(Mw, NumberKind.Plain, out _) != NumberReading.Number);

        bool HasOutages(Row row) =>
            row.Has(OutageRate) || OutageColumns.All.Any(row.Has) || OutageColumns.HasCurve(row, references);

        var firm = rows.FindAll(row => row.Sheet.IsPlain && !HasOutages(row) && !NamesProfile(row));
        if (firm.Count > 0)
        {
            findings.WarnSeriously(
                firm[0].PlaceOf(OutageRate),
                $"these units have no FOR, and so never fail:",
                $"{Findings.QuoteFirstFew(firm.Select(row => row.Name(Columns.Name)))}.",
                $"Give each its forced outage rate, or 0 if that is meant."
            );
        }
    }

    private static Column Capacity(int season) =>
        new($"CAP{season}", $"{nameof(Unit.SeasonalCapacityMw)}[{season - 1}]", $"CAP{season} MW")
        {
            IsOptionalInPlain = true,
            PlainSubstitute = Mw,
        };

    private static Unit ReadRow(Row row, References references)
    {
        var mw = row.SheetOf(Mw).IsPlain && !Capacities.All(row.Has) ? references.Series(row, Mw) : 0;
        double usualMw = mw.Varies ? 1 : mw.Max;
        ImmutableArray<double> capacitiesMw =
        [
            .. Capacities.Select(column => row.MayOmit(column) && !row.Has(column) ? usualMw : row.Number(column)),
        ];
        double deratedRate = row.Share(DeratedRate);
        var outages = OutageColumns.Read(row, OutageRate, deratedRate, references);
        var profile = ReadProfile(row, capacitiesMw, references);
        if (mw.Varies && (profile is not null || Capacities.Any(row.Has)))
        {
            row.Fail(
                Mw,
                $"it names a profile, so the row can have neither PROFILE nor CAP1 to CAP4. Give a number here."
            );
        }

        var unit = new Unit(references.Units.Declare(row.Name(Columns.Name)), references.Area(row, Location), 0)
        {
            SeasonalCapacityMw = capacitiesMw,
            DeratedOutageRate = deratedRate,
            ForcedOutageRate = outages.Rate,
            OutageRateProfile = outages.RateProfile,
            DeratingPercent = row.Percent(Derating),
            Category = row.Name(Columns.Category),
            Profile = mw.Varies ? mw : profile,
            Durations = outages.Durations,
            VariableCostPerMwh = row.Has(Cost) ? row.Number(Cost) : 0,
        };
        WarnOfHalfADerating(row, unit);
        return MaintenanceColumns.Read(EnergyLimitColumns.Read(unit, row, references), row);
    }

    // Only plain tables are checked, since cards must fill DFOR and DER even when they are unused.
    private static void WarnOfHalfADerating(Row row, Unit unit)
    {
        if (
            row.Sheet.IsPlain
            && unit.DeratedOutageRate > 0
            && unit.DeratingPercent < 1
            && !row.Text(Derating).EndsWith('%')
        )
        {
            row.Warn(
                Derating,
                $"with a DFOR, DER is the percentage of capacity that is lost, and it is only {unit.DeratingPercent}%."
            );
        }

        if (row.Sheet.IsPlain && unit.DeratingPercent > 0 && !row.Has(DeratedRate))
        {
            row.Warn(Derating, $"without a DFOR, the unit is never derated.");
        }
    }

    private static Series? ReadProfile(Row row, ImmutableArray<double> capacitiesMw, References references)
    {
        var profile = references.OptionalSeries(row, Profile, NumberKind.Share);
        if (profile?.Max > Unit.HighestLikelyShare && capacitiesMw.Max() > 1)
        {
            string remedy = row.Sheet.IsPlain ? "name it under MW instead" : "set CAP1 to CAP4 to 1";
            row.Warn(
                Profile,
                $"the profile reaches {profile.Max} and multiplies {capacitiesMw.Max()} MW.",
                $"If it is in MW, {remedy}."
            );
        }

        return profile;
    }

    private static Cells WriteCapacities(ImmutableArray<double> capacitiesMw, bool isPlain)
    {
        if (isPlain && capacitiesMw.Distinct().Count() == 1)
        {
            return [(Mw, capacitiesMw[0])];
        }

        return [.. Capacities.Select((column, season) => (column, (object?)capacitiesMw[season]))];
    }

    private static Cells WriteRow(Unit unit, bool isPlain) =>
        [
            (Columns.Name, unit.Name),
            (Location, unit.Area),
            .. WriteCapacities(unit.SeasonalCapacityMw, isPlain),
            (DeratedRate, unit.DeratedOutageRate),
            (OutageRate, OutageColumns.RateToWrite(unit)),
            (Derating, unit.DeratingPercent),
            .. MaintenanceColumns.Write(unit, isPlain),
            (Columns.Category, unit.Category),
            (Profile, unit.Profile),
            .. OutageColumns.Write(unit.Durations),
            (Cost, unit.VariableCostPerMwh == 0 ? null : unit.VariableCostPerMwh),
            .. EnergyLimitColumns.Write(unit),
        ];
}
