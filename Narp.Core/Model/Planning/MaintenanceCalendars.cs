namespace Narp.Core.Model.Planning;

/// <summary>The maintenance week of each day, in each of the ways that a year's weeks can fall.</summary>
/// <param name="LeadingYears">The first calendars serve one year each. The others then take turns.</param>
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
