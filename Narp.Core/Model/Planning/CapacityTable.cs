using System.Runtime.CompilerServices;
using Narp.Transmission.Arrays;

namespace Narp.Core.Model.Planning;

/// <summary>Unit and area capacity before forced outages: by season, less maintenance, times profiles.</summary>
internal sealed class CapacityTable
{
    /// <summary>The weeks of the year, and <see cref="Moment.NoMaintenanceWeek"/>.</summary>
    private const int WeekSlots = CalendarYear.Weeks + 1;

    private readonly int areaCount;
    private readonly Entry[] units;

    /// <summary>By unit and season.</summary>
    private readonly double[] seasonalMw;

    /// <summary>The total capacity of the units without a varying profile, by season, week and area.</summary>
    private readonly double[] byPeriodMw;

    /// <summary>The total capacity of the units with a varying profile, by step and area. Null if none.</summary>
    private readonly double[]? profiledMw;

    public CapacityTable(BasePlan basePlan, MaintenanceSchedule maintenance)
    {
        var study = basePlan.Study;
        areaCount = basePlan.AreaCount;
        seasonalMw = [.. study.Units.SelectMany(SeasonalMw)];
        units = [.. study.Units.Zip(maintenance.Outages.Select(maintenance.MaskOf), EntryOf)];
        byPeriodMw = new double[CalendarYear.Seasons * WeekSlots * areaCount];
        if (units.Any(unit => unit.Profile is not null))
        {
            profiledMw = new double[basePlan.Calendar.StepCount * areaCount];
        }

        for (int unit = 0; unit < units.Length; unit++)
        {
            int area = basePlan.Devices.AreaOfUnit[unit];
            if (HasProfile(unit))
            {
                AddByStep(unit, area, basePlan.Calendar);
            }
            else
            {
                AddByPeriod(unit, area);
            }
        }
    }

    public bool HasProfile(int unit) => units[unit].Profile is not null;

    /// <summary>The unit's profile; null if it has none or the profile is constant.</summary>
    public Series? ProfileOf(int unit) => units[unit].Profile;

    /// <summary>Whether the unit's capacity is the same in every step.</summary>
    public bool IsSteady(int unit)
    {
        if (HasProfile(unit) || units[unit].MaintenanceWeeks != 0)
        {
            return false;
        }

        var bySeasonMw = seasonalMw.AsSpan(unit * CalendarYear.Seasons, CalendarYear.Seasons);
        return !bySeasonMw.ContainsAnyExcept(bySeasonMw[0]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double UnitMw(int unit, Moment moment)
    {
        double mw = MwBeforeProfile(unit, moment);
        return units[unit].Profile is { } profile ? mw * profile[moment.Step] : mw;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double MwBeforeProfile(int unit, Moment moment)
    {
        bool isOnMaintenance = ((units[unit].MaintenanceWeeks >> moment.Week) & 1) != 0;
        return isOnMaintenance ? 0 : seasonalMw[(unit * CalendarYear.Seasons) + moment.Season];
    }

    /// <summary>The capacity that the unit lacks for being on maintenance.</summary>
    public double MaintenanceMw(int unit, Moment moment) =>
        UnitMw(unit, moment with { Week = Moment.NoMaintenanceWeek }) - UnitMw(unit, moment);

    /// <summary>For units with profiles, maintenance follows the step's calendar week, not the moment's week.</summary>
    /// <remarks>So a capacity without maintenance must be summed from <see cref="UnitMw"/>.</remarks>
    public double AreaMw(int area, Moment moment) =>
        byPeriodMw[PeriodRow(moment) + area] + (profiledMw is null ? 0 : profiledMw[(moment.Step * areaCount) + area]);

    public void Fill(Moment moment, Span<double> capacityMw)
    {
        byPeriodMw.AsSpan(PeriodRow(moment), capacityMw.Length).CopyTo(capacityMw);
        if (profiledMw is null)
        {
            return;
        }

        RowOperations.AddMultiple(capacityMw, profiledMw.AsSpan(moment.Step * areaCount), 1);
    }

    // A constant profile is folded into the seasons' capacities.
    private static IEnumerable<double> SeasonalMw(Unit unit) =>
        unit.SeasonalCapacityMw.Select(mw => unit.Profile is { Varies: false } ? mw * unit.Profile.Max : mw);

    private static Entry EntryOf(Unit unit, ulong maintenanceWeeks) =>
        new(maintenanceWeeks, unit.Profile is { Varies: true } ? unit.Profile : null);

    private int PeriodRow(Moment moment) => ((moment.Season * WeekSlots) + moment.Week) * areaCount;

    private void AddByPeriod(int unit, int area)
    {
        for (int season = 0; season < CalendarYear.Seasons; season++)
        {
            for (int week = 0; week < WeekSlots; week++)
            {
                var moment = new Moment(Step: 0, season, week);
                byPeriodMw[PeriodRow(moment) + area] += UnitMw(unit, moment);
            }
        }
    }

    // Profiles come with modern rules only, whose maintenance weeks are the calendar's.
    private void AddByStep(int unit, int area, StudyCalendar calendar)
    {
        for (int step = 0; step < calendar.StepCount; step++)
        {
            profiledMw![(step * areaCount) + area] += UnitMw(unit, calendar.MomentAt(step));
        }
    }

    private readonly record struct Entry(ulong MaintenanceWeeks, Series? Profile);
}
