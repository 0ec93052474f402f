using Narp.Core.Model;
using Narp.Input.Cards;
using Narp.Input.Pras;
using Narp.Input.Tables;

namespace Narp.Input.Resources;

/// <summary>Generating units: the card ZZUD, and PRAS's generators.</summary>
internal static class UnitFormat
{
    /// <summary>A profile that goes higher is more likely in MW than a share of the capacity.</summary>
    private const double HighestLikelyShare = 1.5;

    private static readonly Column Location = new("LOC", nameof(Unit.Area), "AREA", "LOCATION", "AREA NAME");
    private static readonly Column[] Capacities = [.. Enumerable.Range(1, CalendarYear.Seasons).Select(Capacity)];
    private static readonly Column DeratedRate = new("DFOR", nameof(Unit.DeratedOutageRate));
    private static readonly Column OutageRate = new("FOR", nameof(Unit.ForcedOutageRate));
    private static readonly Column Derating = new("DER", nameof(Unit.DeratingPercent));
    private static readonly Column IsFixed = new("P/A", nameof(PlannedOutages.IsFixed));
    private static readonly Column FirstStart = new("B1", nameof(PlannedOutages.FirstStartWeek));
    private static readonly Column FirstWeeks = new("D1", nameof(PlannedOutages.FirstWeeks));
    private static readonly Column SecondStart = new("B2", nameof(PlannedOutages.SecondStartWeek));
    private static readonly Column SecondWeeks = new("D2", nameof(PlannedOutages.SecondWeeks));
    private static readonly Column Profile = Column.Optional("PROFILE", nameof(Unit.Profile));
    private static readonly Column Cost = Column.Optional(
        "COST",
        nameof(Unit.VariableCostPerMwh),
        "VARIABLE COST",
        "COST PER MWH"
    );
    private static readonly Column EnergyLimit = Column.Optional(
        "ENERGY LIMIT",
        nameof(Unit.EnergyLimitMwh),
        "ENERGY LIMIT MWH"
    );

    public static Card Card { get; } =
        new(
            "ZZUD",
            SizeLimits.Units,
            [
                Column.Serial,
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
                .. OutageColumns.All,
                Cost,
                EnergyLimit,
            ]
        );

    public static ResourceFormat Definition { get; } =
        new()
        {
            List = Unit.List,
            Card = Card,
            ReadRow = ReadRow,
            WriteRow = device => WriteRow((Unit)device),
            Pras = new()
            {
                Read = ReadPras,
                Write = WritePras,
                HasInitialState = _ => false,
            },
        };

    private static Column Capacity(int season) =>
        new($"CAP{season}", $"{nameof(Unit.SeasonalCapacityMw)}[{season - 1}]", $"CAP{season} MW");

    private static Unit ReadRow(Row row, References references)
    {
        ImmutableArray<double> capacitiesMw = [.. Capacities.Select(row.Number)];
        double deratedRate = row.Share(DeratedRate);
        var outages = OutageColumns.Read(row, OutageRate, deratedRate, references);
        var profile = ReadProfile(row, capacitiesMw, references);
        return new Unit(references.Units.Declare(row.Name(Columns.Name)), references.Area(row, Location), 0)
        {
            SeasonalCapacityMw = capacitiesMw,
            DeratedOutageRate = deratedRate,
            ForcedOutageRate = outages.Rate,
            DeratingPercent = row.Percent(Derating),
            Maintenance = ReadMaintenance(row),
            Category = row.Name(Columns.Category),
            Profile = profile,
            Durations = outages.Durations,
            VariableCostPerMwh = row.Has(Cost) ? row.Number(Cost) : 0,
            EnergyLimitMwh = row.Has(EnergyLimit) ? row.Number(EnergyLimit) : null,
        };
    }

    private static Series? ReadProfile(Row row, ImmutableArray<double> capacitiesMw, References references)
    {
        var profile = references.OptionalSeries(row, Profile, NumberKind.Share);
        if (profile?.Max > HighestLikelyShare && capacitiesMw.Max() > 1)
        {
            row.Warn(
                Profile,
                $"the profile reaches {profile.Max} and multiplies {capacitiesMw.Max()} MW.",
                $"If it is in MW, set CAP1 to CAP4 to 1."
            );
        }

        return profile;
    }

    private static PlannedOutages ReadMaintenance(Row row) =>
        new(
            row.Switch(IsFixed),
            row.Integer(FirstStart),
            row.Integer(FirstWeeks),
            row.Integer(SecondStart),
            row.Integer(SecondWeeks)
        );

    private static Cells WriteRow(Unit unit) =>
        [
            (Columns.Name, unit.Name),
            (Location, unit.Area),
            .. Capacities.Select((column, season) => (column, (object?)unit.SeasonalCapacityMw[season])),
            (DeratedRate, unit.DeratedOutageRate),
            (OutageRate, OutageColumns.RateToWrite(unit)),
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

    private static Device[] ReadPras(PrasSource source)
    {
        var group = PrasGroup.OfDevices(source, PrasFormat.Generators, SizeLimits.Units);
        var capacitiesMw = group.Power("capacity");
        return group.Devices(index => WithCapacity(capacitiesMw[index]));
    }

    // A capacity that varies becomes the profile of a unit of 1 MW.
    private static Unit WithCapacity(Series mw) =>
        mw.Varies ? new Unit("", "", 1) { Profile = mw } : new Unit("", "", mw.Max);

    private static void WritePras(PrasTarget target)
    {
        Unit[] units = [.. target.Study.Units];
        if (units.Length == 0)
        {
            WritePlaceholder(target);
            return;
        }

        var plan = target.Plan;
        var outages = units.Select((unit, index) => OutagesInPras(unit, index, target));
        var group = target.AddDevices(PrasFormat.Generators, units, outages);
        group["capacity"] = target.Tables.Power(units.Length, (unit, step) =>
            plan.Capacities.UnitMw(unit, plan.Calendar.MomentAt(step))
        );
    }

    // PRAS needs generators, so a study without any gets one of no size.
    private static void WritePlaceholder(PrasTarget target)
    {
        Unit[] none = [new Unit("none", target.Study.Areas[0].Name, 0)];
        var group = target.AddDevices(PrasFormat.Generators, none);
        group["capacity"] = target.Tables.Power(none, _ => 0);
    }

    private static PrasOutages OutagesInPras(Unit unit, int index, PrasTarget target)
    {
        if (unit.DeratedOutageRate == 0)
        {
            return PrasOutages.Of(unit.ForcedOutageRate, unit.Durations, target.StepHours);
        }

        return PrasOutages.Equivalent(target.ChainOfUnit(index), unit.StateShares, unit.Durations, target.StepHours);
    }
}
