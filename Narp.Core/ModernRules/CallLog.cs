using Narp.Core.Planning;

namespace Narp.Core.ModernRules;

/// <summary>
/// How often each emergency row has been called in one year at one forecast level, against its limits.
/// </summary>
internal sealed class CallLog(Plan plan)
{
    /// <summary>Steps that add up to a limit as written may exceed it by this much in binary.</summary>
    private const double HoursRoundOff = 1e-9;

    private readonly Calls[] byRow = new Calls[plan.Emergency.Rows.Length];

    public void StartYear() =>
        Array.Fill(
            byRow,
            new Calls
            {
                Day = -1,
                MonthEndStep = -1,
                Year = -1,
            }
        );

    public void TakeOver(CallLog other) => other.byRow.CopyTo(byRow, 0);

    /// <summary>Whether a call in this step keeps within all the row's limits.</summary>
    public bool Allows(int row, int step)
    {
        var limits = plan.Emergency.Rows[row].Data;
        if (!limits.HasCallLimit)
        {
            return true;
        }

        var calls = With(row, step);
        bool isTooLong = calls.StepsToday * plan.Calendar.StepHours > limits.HoursADay + HoursRoundOff;
        return !(isTooLong || calls.DaysThisMonth > limits.DaysAMonth || calls.DaysThisYear > limits.DaysAYear);
    }

    public void Add(int row, int step)
    {
        if (plan.Emergency.Rows[row].Data.HasCallLimit)
        {
            byRow[row] = With(row, step);
        }
    }

    /// <summary>The row's counts with one more call.</summary>
    private Calls With(int row, int step)
    {
        var calendar = plan.Calendar;
        var calls = byRow[row];
        int day = calendar.DayOfStep[step];
        if (day == calls.Day)
        {
            return calls with { StepsToday = calls.StepsToday + 1 };
        }

        int year = calendar.YearOf(step);
        bool isSameMonth = step < calls.MonthEndStep;
        return new Calls
        {
            Day = day,
            StepsToday = 1,
            MonthEndStep = isSameMonth ? calls.MonthEndStep : calendar.PeriodAround(step, LimitPeriod.Month).EndStep,
            DaysThisMonth = isSameMonth ? calls.DaysThisMonth + 1 : 1,
            Year = year,
            DaysThisYear = year == calls.Year ? calls.DaysThisYear + 1 : 1,
        };
    }

    /// <summary>The day, month and year of the last call, each with its count.</summary>
    private readonly record struct Calls(
        int Day,
        int StepsToday,
        int MonthEndStep,
        int DaysThisMonth,
        int Year,
        int DaysThisYear
    );
}
