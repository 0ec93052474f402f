using Narp.Core.Model.Planning;

namespace Narp.Core.Dispatch.State;

/// <summary>
/// How often an emergency row was called in the day, month and year of its last call. The default is no call.
/// </summary>
internal readonly record struct CallCount(
    int DayEndStep,
    int StepsToday,
    int MonthEndStep,
    int DaysThisMonth,
    int Year,
    int DaysThisYear
)
{
    /// <summary>A tolerance, since steps that add up exactly to a limit may exceed it in floating point.</summary>
    private const double HoursRoundOff = 1e-9;

    public CallCount WithCall(int step, StudyCalendar calendar)
    {
        if (step < DayEndStep)
        {
            return this with { StepsToday = StepsToday + 1 };
        }

        int year = calendar.YearOf(step);
        bool isSameMonth = step < MonthEndStep;
        return new CallCount
        {
            DayEndStep = calendar.DayAt(step).EndStep,
            StepsToday = 1,
            MonthEndStep = isSameMonth ? MonthEndStep : calendar.PeriodAround(step, LimitPeriod.Month).EndStep,
            DaysThisMonth = isSameMonth ? DaysThisMonth + 1 : 1,
            Year = year,
            DaysThisYear = year == Year ? DaysThisYear + 1 : 1,
        };
    }

    public bool Exceeds(EmergencyStep limits, double stepHours) =>
        StepsToday * stepHours > limits.HoursADay + HoursRoundOff
        || DaysThisMonth > limits.DaysAMonth
        || DaysThisYear > limits.DaysAYear;

    /// <summary>Whether these calls may still count against a limit in this step or a later one.</summary>
    public bool CountsAt(int step, EmergencyStep limits)
    {
        if (limits.DaysAYear is not null)
        {
            return DaysThisYear > 0;
        }

        return step < (limits.DaysAMonth is null ? DayEndStep : MonthEndStep);
    }
}
