using System.Runtime.CompilerServices;
using Narp.Core.Model;

namespace Narp.Core.Planning;

/// <summary>A step with what decides the units' capacity in it. All three count from 0.</summary>
internal readonly record struct Moment(int Step, int Season, int Week)
{
    /// <summary>The week after the last, in which no unit is on maintenance.</summary>
    public const int NoMaintenanceWeek = CalendarYear.Weeks;
}

/// <summary>The capacity of units and areas before forced outages: by season, less maintenance, times profiles.</summary>
internal sealed class CapacityTable
{
    private const int WeekSlots = CalendarYear.Weeks + 1;

    private readonly int areaCount;
    private readonly Entry[] units;
    private readonly double[] seasonalMw;
    private readonly double[] byPeriodMw;
    private readonly double[]? profiledMw;

    public CapacityTable(Groundwork groundwork, MaintenanceSchedule maintenance)
    {
        var study = groundwork.Study;
        areaCount = groundwork.AreaCount;
        seasonalMw =
        [
            .. study.Units.SelectMany(unit =>
                unit.SeasonalCapacityMw.Select(mw => unit.Profile is { Varies: false } ? mw * unit.Profile.Max : mw)
            ),
        ];
        units =
        [
            .. study.Units.Select(
                (unit, index) =>
                    new Entry(
                        Outage.MaskOf(maintenance.Outages[index]),
                        unit.Profile is { Varies: true } ? unit.Profile : null
                    )
            ),
        ];
        byPeriodMw = new double[CalendarYear.Seasons * WeekSlots * areaCount];
        profiledMw = units.Any(unit => unit.Profile is not null)
            ? new double[groundwork.Calendar.StepCount * areaCount]
            : null;
        for (int unit = 0; unit < units.Length; unit++)
        {
            if (units[unit].Profile is null)
            {
                AddByPeriod(unit, groundwork.Devices.AreaOfUnit[unit]);
            }
            else
            {
                AddByStep(unit, groundwork.Devices.AreaOfUnit[unit], groundwork.Calendar);
            }
        }
    }

    public bool HasProfile(int unit) => units[unit].Profile is not null;

    /// <summary>Whether the unit's capacity is the same in every step.</summary>
    public bool IsSteady(int unit) =>
        units[unit] is { Profile: null, MaintenanceWeeks: 0 }
        && !seasonalMw
            .AsSpan(unit * CalendarYear.Seasons, CalendarYear.Seasons)
            .ContainsAnyExcept(seasonalMw[unit * CalendarYear.Seasons]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double UnitMw(int unit, Moment moment)
    {
        ref readonly var entry = ref units[unit];
        double mw =
            ((entry.MaintenanceWeeks >> moment.Week) & 1) == 0
                ? seasonalMw[(unit * CalendarYear.Seasons) + moment.Season]
                : 0;
        return entry.Profile is null ? mw : mw * entry.Profile[moment.Step];
    }

    /// <summary>Units with profiles always follow their calendar weeks of maintenance here.</summary>
    public double AreaMw(int area, Moment moment) =>
        byPeriodMw[PeriodRow(moment) + area] + (profiledMw is null ? 0 : profiledMw[(moment.Step * areaCount) + area]);

    public void Fill(Moment moment, Span<double> capacityMw)
    {
        byPeriodMw.AsSpan(PeriodRow(moment), capacityMw.Length).CopyTo(capacityMw);
        for (int area = 0; profiledMw is not null && area < capacityMw.Length; area++)
        {
            capacityMw[area] += profiledMw[(moment.Step * areaCount) + area];
        }
    }

    private int PeriodRow(Moment moment) => ((moment.Season * WeekSlots) + moment.Week) * areaCount;

    private void AddByPeriod(int unit, int area)
    {
        for (int period = 0; period < CalendarYear.Seasons * WeekSlots; period++)
        {
            byPeriodMw[(period * areaCount) + area] += UnitMw(
                unit,
                new Moment(0, period / WeekSlots, period % WeekSlots)
            );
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
