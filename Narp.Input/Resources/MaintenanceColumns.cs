using Narp.Input.Tables;

namespace Narp.Input.Resources;

/// <summary>The columns of a unit's planned outages, and of the plant whose units take them in turn.</summary>
internal static class MaintenanceColumns
{
    public static readonly Column Plant = Column.Optional("PLANT", nameof(Unit.Plant));

    private static readonly Column IsFixed = new("P/A", nameof(PlannedOutages.IsFixed)) { IsOptionalInPlain = true };
    private static readonly Column FirstStart = Weeks("B1", nameof(PlannedOutages.FirstStartWeek), "MAINTENANCE START");
    private static readonly Column FirstWeeks = Weeks("D1", nameof(PlannedOutages.FirstWeeks), "MAINTENANCE WEEKS");
    private static readonly Column SecondStart = Weeks("B2", nameof(PlannedOutages.SecondStartWeek), "SECOND START");
    private static readonly Column SecondWeeks = Weeks("D2", nameof(PlannedOutages.SecondWeeks), "SECOND WEEKS");

    public static Column[] Outages => [IsFixed, FirstStart, FirstWeeks, SecondStart, SecondWeeks];

    public static Unit Read(Unit unit, Row row)
    {
        bool hasSwitch = row.Has(IsFixed) || !row.MayOmit(IsFixed);
        bool? isFixed = hasSwitch && !IsMovedByScenario(row) ? row.Switch(IsFixed) : null;
        var outages = new PlannedOutages(
            IsFixed: false,
            row.Integer(FirstStart),
            row.Integer(FirstWeeks),
            row.Integer(SecondStart),
            row.Integer(SecondWeeks)
        );
        if (isFixed is null && outages.FirstStartWeek > 0 && outages.TotalWeeks == 0)
        {
            row.Warn(FirstStart, $"without {FirstWeeks.PlainHeading}, the unit has no maintenance.");
        }

        if (
            isFixed == false
            && !row.IsChanged(IsFixed)
            && Array.Find([FirstStart, SecondStart], row.IsChanged) is { } start
        )
        {
            row.Sheet.Findings.WarnSeriously(
                row.PlaceOf(start),
                $"the unit's P/A is 0, so this week is not used. Give P/A as 1 too."
            );
        }

        string? ownPlant = row.Sheet.IsPlain ? unit.Name : null;
        return unit with
        {
            Maintenance = outages with { IsFixed = isFixed ?? HasStart(outages) },
            Plant = row.Has(Plant) ? row.Name(Plant) : ownPlant,
        };
    }

    public static Cells Write(Unit unit, bool isPlain)
    {
        var outages = unit.Maintenance;
        string usualPlant = isPlain ? unit.Name : unit.PlantByName;
        bool needsPlant = outages.TotalWeeks > 0 && unit.EffectivePlant != usualPlant;
        return
        [
            (IsFixed, isPlain && outages.IsFixed == HasStart(outages) ? null : outages.IsFixed),
            (FirstStart, outages.FirstStartWeek),
            (FirstWeeks, outages.FirstWeeks),
            (SecondStart, outages.SecondStartWeek),
            (SecondWeeks, outages.SecondWeeks),
            (Plant, needsPlant ? unit.EffectivePlant : null),
        ];
    }

    /// <summary>
    /// Whether a scenario's plain table gives a start week but no P/A, which overrides the study's P/A switch.
    /// </summary>
    private static bool IsMovedByScenario(Row row)
    {
        bool IsGiven(Column start) => row.IsChanged(start) && row.SheetOf(start).IsPlain;

        return !row.IsChanged(IsFixed) && (IsGiven(FirstStart) || IsGiven(SecondStart));
    }

    /// <summary>In a plain table, a start week makes the maintenance dates fixed.</summary>
    private static bool HasStart(PlannedOutages outages) => outages.FirstStartWeek > 0 || outages.SecondStartWeek > 0;

    private static Column Weeks(string heading, string property, string plainHeading) =>
        new(heading, property) { PlainHeading = plainHeading, PlainDefault = 0 };
}
