using Narp.Input.Time;

namespace Narp.Input.SeriesFiles;

/// <summary>Invents a year or a date for times that lack one, so that their steps can be checked.</summary>
internal static class MadeUpDates
{
    // The same year that a timeline without dates uses.
    private const int SomeCommonYear = 2001;
    private const int SomeLeapYear = 2000;

    /// <summary>A cap that keeps the invented dates in range, however often the rows wrap around.</summary>
    private const int LastYear = 7000;

    /// <summary>Gives dates to times of day. A new day starts where the time decreases.</summary>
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

    /// <summary>
    /// Gives dates that lack a year a common year, or a leap year if they include 29 February. The year advances where
    /// January follows December.
    /// </summary>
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

    /// <summary>Drops the invented dates if each weather year runs without a gap from 1 January, 00:00.</summary>
    public static Track WithoutYear(Track track)
    {
        bool isOneRunEach = track.Runs.DistinctBy(run => run.Weather).Count() == track.Runs.Length;
        bool startsYear = track.Runs.All(run => run.Start is { DayOfYear: 1, TimeOfDay.Ticks: 0 });
        return isOneRunEach && startsYear
            ? track.With(run => run with { Start = null, Offset = null, Changes = [] })
            : track;
    }
}
