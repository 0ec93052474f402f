using Narp.Input.Time;

namespace Narp.Input.SeriesFiles;

/// <summary>Gives times that lack a year, or a whole date, one by which their steps can be checked.</summary>
internal static class MadeUpDates
{
    // As for a timeline without dates.
    private const int SomeCommonYear = 2001;
    private const int SomeLeapYear = 2000;

    /// <summary>A year that keeps the dates of rows that wrap around without end within the calendar.</summary>
    private const int LastYear = 7000;

    /// <summary>A day ends where the clock falls back.</summary>
    public static DateTime[] ForClocks(ClockTime[] clocks, RowGroups groups)
    {
        var local = new DateTime[clocks.Length];
        foreach (int[] group in groups.Indexes)
        {
            var day = new DateTime(SomeCommonYear, 1, 1);
            var previous = TimeSpan.Zero;
            foreach (int index in group)
            {
                var time = clocks[index].Time;
                if (time < previous && day.Year < LastYear)
                {
                    day = day.AddDays(1);
                }

                local[index] = day + time;
                previous = time;
            }
        }

        return local;
    }

    /// <summary>Dates without a year get any year that has them all, and the next one after December.</summary>
    public static DateTime[] WithYears(WrittenDate[] written, RowGroups groups)
    {
        var days = new DateTime[written.Length];
        foreach (int[] group in groups.Indexes)
        {
            bool StartsYear(int place) =>
                place > 0 && written[group[place - 1]].Month == 12 && written[group[place]].Month == 1;

            int leapDay = Array.FindIndex(group, index => written[index] is { Month: 2, Day: 29 });
            bool wrapsBeforeLeapDay = leapDay > 0 && Enumerable.Range(0, leapDay).Any(StartsYear);
            int year = leapDay < 0 ? SomeCommonYear : SomeLeapYear;
            year -= wrapsBeforeLeapDay ? 1 : 0;
            foreach (var (place, index) in group.Index())
            {
                if (StartsYear(place) && year < LastYear)
                {
                    year++;
                }

                var (ownYear, month, day) = written[index];
                days[index] = new DateTime(ownYear ?? year, month, 1).AddDays(day - 1);
            }
        }

        return days;
    }

    /// <summary>A year of rows from 1 January at midnight is the same as rows without dates.</summary>
    public static Track WithoutYear(Track track)
    {
        bool isOneRunEach = track.Runs.DistinctBy(run => run.Weather).Count() == track.Runs.Length;
        bool startsYear = track.Runs.All(run => run.Start is { DayOfYear: 1, TimeOfDay.Ticks: 0 });
        return isOneRunEach && startsYear
            ? track.With(run => run with { Start = null, Offset = null, Changes = [] })
            : track;
    }
}
