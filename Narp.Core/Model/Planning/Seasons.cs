namespace Narp.Core.Model.Planning;

/// <summary>How many times a range of months occurs in a study's horizon.</summary>
/// <param name="Count">The divisor that annualises a total over those months.</param>
/// <param name="Unevenness">
/// The count of the range's most frequent month, divided by that of its least frequent. An annualised figure may be off
/// by this factor.
/// </param>
internal readonly record struct Seasons(double Count, double Unevenness)
{
    /// <summary>Keeps a day more or less, as in a leap year, from counting as another occurrence of a month.</summary>
    private const double ToleranceShare = 0.06;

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
