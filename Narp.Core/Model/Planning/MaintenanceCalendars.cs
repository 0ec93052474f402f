namespace Narp.Core.Model.Planning;

/// <summary>
/// Calendars that give the maintenance week of each day. Modern rules have one. The Fortran's rules have several,
/// because their weeks slide by a day each year.
/// </summary>
/// <param name="LeadingYears">
/// The number of calendars that are used only once, in the first years. The remaining calendars then repeat in a cycle.
/// </param>
internal sealed record MaintenanceCalendars(byte[][] WeekOfDay, int LeadingYears)
{
    public byte[] Of(int year)
    {
        if (year <= LeadingYears)
        {
            return WeekOfDay[year - 1];
        }

        int cycleYears = WeekOfDay.Length - LeadingYears;
        return WeekOfDay[LeadingYears + ((year - 1 - LeadingYears) % cycleYears)];
    }
}
