namespace Narp.Core.Model.Planning;

/// <summary>How often a horizon holds a range of months.</summary>
/// <param name="Count">What a total in those months is divided by to be one for a year.</param>
/// <param name="Unevenness">
/// The most times that one of the months comes, over the fewest. A figure may be off by that factor.
/// </param>
internal readonly record struct Seasons(double Count, double Unevenness)
{
    /// <summary>A day more or less, as in a leap year, does not make a month come once more.</summary>
    private const double ToleranceShare = 0.06;

    /// <summary>It has no leap day.</summary>
    private const int CommonYear = 2001;

    public static Seasons Of(StudyCalendar calendar, MonthRange range)
    {
        double years = calendar.Horizon.Years;
        if (double.IsInteger(years))
        {
            return new Seasons(years, Unevenness: 1);
        }

        double[] times = new double[CalendarYear.Months];
        foreach (var day in calendar.Days)
        {
            double days = day.EndStep - day.FirstStep;
            days *= calendar.StepHours / TimeSpan.HoursPerDay;
            times[day.Month] +=
                calendar.WeatherAt(day.FirstStep).Probability * days / DateTime.DaysInMonth(CommonYear, day.Month + 1);
        }

        double[] own = [.. times.Where((_, month) => range.Contains(month + 1))];
        double fewest = Math.Max(1, Math.Floor(own.Min() + ToleranceShare));
        double most = Math.Max(1, Math.Ceiling(own.Max() - ToleranceShare));
        if (fewest == most)
        {
            return new Seasons(most, Unevenness: 1);
        }

        return new Seasons(range == MonthRange.All ? years : own.Average(), most / fewest);
    }
}
