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

    /// <summary>The step from which the calls so far count against no limit.</summary>
    public int ForgetsAt { get; private set; }

    public void StartYear()
    {
        var none = new Calls
        {
            Day = -1,
            MonthEndStep = -1,
            Year = -1,
        };
        Array.Fill(byRow, none);
        ForgetsAt = 0;
    }

    public void TakeOver(CallLog other)
    {
        other.byRow.CopyTo(byRow, 0);
        ForgetsAt = other.ForgetsAt;
    }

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
            ForgetsAt = Math.Max(ForgetsAt, EndOfCount(row));
        }
    }

    private int EndOfCount(int row)
    {
        var limits = plan.Emergency.Rows[row].Data;
        if (limits.DaysAYear is not null)
        {
            return int.MaxValue;
        }

        return limits.DaysAMonth is null ? plan.Calendar.Days[byRow[row].Day].EndStep : byRow[row].MonthEndStep;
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
