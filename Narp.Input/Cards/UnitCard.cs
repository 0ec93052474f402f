using Narp.Core.Model;

namespace Narp.Input.Cards;

/// <summary>ZZUD: the generating units.</summary>
internal static class UnitCard
{
    private static readonly Column Location = new("LOC", nameof(Unit.Area), "AREA", "LOCATION", "AREA NAME");
    private static readonly Column[] Capacities =
    [
        .. Enumerable
            .Range(1, 4)
            .Select(season => new Column(
                $"CAP{season}",
                $"{nameof(Unit.SeasonalCapacityMw)}[{season - 1}]",
                $"CAP{season} MW"
            )),
    ];

    private static readonly Column DeratedRate = new("DFOR", nameof(Unit.DeratedOutageRate));
    private static readonly Column OutageRate = new("FOR", nameof(Unit.ForcedOutageRate));
    private static readonly Column Derating = new("DER", nameof(Unit.DeratingPercent));
    private static readonly Column IsFixed = new("P/A", nameof(PlannedOutages.IsFixed));
    private static readonly Column FirstStart = new("B1", nameof(PlannedOutages.FirstStartWeek));
    private static readonly Column FirstWeeks = new("D1", nameof(PlannedOutages.FirstWeeks));
    private static readonly Column SecondStart = new("B2", nameof(PlannedOutages.SecondStartWeek));
    private static readonly Column SecondWeeks = new("D2", nameof(PlannedOutages.SecondWeeks));
    private static readonly Column Profile = Columns.Optional("PROFILE", nameof(Unit.Profile));
    private static readonly Column Cost = Columns.Optional(
        "COST",
        nameof(Unit.VariableCostPerMwh),
        "VARIABLE COST",
        "COST PER MWH"
    );
    private static readonly Column EnergyLimit = Columns.Optional(
        "ENERGY LIMIT",
        nameof(Unit.EnergyLimitMwh),
        "ENERGY LIMIT MWH"
    );

    public static Card Card { get; } =
        new(
            "ZZUD",
            SizeLimits.Units,
            [
                Columns.Serial,
                Columns.Name,
                Location,
                .. Capacities,
                DeratedRate,
                OutageRate,
                Derating,
                IsFixed,
                FirstStart,
                FirstWeeks,
                SecondStart,
                SecondWeeks,
                Columns.Category,
                Profile,
                .. Columns.Durations,
                Cost,
                EnergyLimit,
            ]
        );

    public static Unit Read(Row row, References references)
    {
        ImmutableArray<double> capacities = [.. Capacities.Select(row.Number)];
        double deratedRate = row.Share(DeratedRate);
        var (rate, durations) = OutageColumns.Read(row, OutageRate, deratedRate, references);
        var profile = references.OptionalSeries(row, Profile, percentWorth: 0.01);
        if (profile?.Max > 1.5 && capacities.Max() > 1)
        {
            row.Sheet.Findings.Warn(
                row.PlaceOf(Profile),
                $"the profile reaches {profile.Max} and multiplies {capacities.Max()} MW. If it is in MW, set CAP1 to CAP4 to 1."
            );
        }

        return new Unit(references.Units.Declare(row.Name(Columns.Name)), references.Area(row, Location), 0)
        {
            SeasonalCapacityMw = capacities,
            DeratedOutageRate = deratedRate,
            ForcedOutageRate = rate,
            DeratingPercent = row.Percent(Derating),
            Maintenance = new(
                row.Switch(IsFixed),
                row.Integer(FirstStart),
                row.Integer(FirstWeeks),
                row.Integer(SecondStart),
                row.Integer(SecondWeeks)
            ),
            Category = row.Name(Columns.Category),
            Profile = profile,
            Durations = durations,
            VariableCostPerMwh = row.Has(Cost) ? row.Number(Cost) : 0,
            EnergyLimitMwh = row.Has(EnergyLimit) ? row.Number(EnergyLimit) : null,
        };
    }

    public static Cells Write(Unit unit) =>
        [
            (Columns.Name, unit.Name),
            (Location, unit.Area),
            .. Capacities.Select((column, season) => (column, (object?)unit.SeasonalCapacityMw[season])),
            (DeratedRate, unit.DeratedOutageRate),
            (OutageRate, unit.Durations?.FailuresPerHour is null ? unit.ForcedOutageRate : null),
            (Derating, unit.DeratingPercent),
            (IsFixed, unit.Maintenance.IsFixed),
            (FirstStart, unit.Maintenance.FirstStartWeek),
            (FirstWeeks, unit.Maintenance.FirstWeeks),
            (SecondStart, unit.Maintenance.SecondStartWeek),
            (SecondWeeks, unit.Maintenance.SecondWeeks),
            (Columns.Category, unit.Category),
            (Profile, unit.Profile),
            .. OutageColumns.Write(unit.Durations),
            (Cost, unit.VariableCostPerMwh == 0 ? null : unit.VariableCostPerMwh),
            (EnergyLimit, unit.EnergyLimitMwh),
        ];
}
