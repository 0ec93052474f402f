using Narp.Input.Text;
using Narp.Input.Time;

namespace Narp.Input.Loads;

/// <summary>
/// Works out the step length and the weather years of a series file, and checks that its rows follow one another.
/// </summary>
internal sealed class TimelineReader(SeriesFile file, Findings findings)
{
    private static readonly TimeSpan Hour = TimeSpan.FromHours(1);

    /// <param name="step">Null to take it from the times, or else to take an hour.</param>
    /// <param name="splitsYears">Whether each calendar year of a time column is a weather year.</param>
    public Timeline Read(TimeSpan? step, bool splitsYears)
    {
        if (file.Lines.Count == 0)
        {
            throw Findings.Refusal(
                file.PlaceOfTime(0),
                $"the file has no rows below its header. Add one for each step."
            );
        }

        RequireYearsTogether();
        if (file.Times.Count > 0 && IsStamp(file.Times[0]))
        {
            return ReadDated(step, splitsYears);
        }

        RequireCounting();
        var years = Stretches(file.Weathers).Select(stretch => new WeatherYear(stretch.Name, stretch.Count));
        return new Timeline(step ?? Hour, [.. years]);
    }

    private static bool IsStamp(string text) =>
        Stamps.Read(text, dayFirst: false) is not null || Stamps.Read(text, dayFirst: true) is not null;

    /// <summary>A whole number of days that starts one step after midnight is stamped with its steps' ends.</summary>
    private static DateTimeOffset[] AsStarts(DateTimeOffset[] times, TimeSpan step)
    {
        bool areEnds = times[0].TimeOfDay == step && (step * times.Length).TotalDays % 1 == 0;
        return areEnds ? Array.ConvertAll(times, time => time - step) : times;
    }

    private static List<WeatherStart> CalendarYears(DateTimeOffset[] times)
    {
        var firstRows = times.Index().DistinctBy(row => row.Item.Year);
        return [.. firstRows.Select(row => new WeatherStart(Invariant($"{row.Item.Year}"), row.Index))];
    }

    private static bool SkipsLeapDay(DateTimeOffset[] times, TimeSpan step) =>
        times is [{ DayOfYear: 1, Hour: 0 }, .., { DayOfYear: 366 }] && (step * times.Length).TotalDays == 365;

    private static DateTimeOffset[] CloseLeapDay(DateTimeOffset[] times) =>
        Array.ConvertAll(times, time => time.Month > 2 ? time.AddDays(-1) : time);

    private void RequireYearsTogether()
    {
        var repeated = file.Weathers.GroupBy(start => start.Name).FirstOrDefault(starts => starts.Count() > 1);
        if (repeated is not null)
        {
            throw Findings.Refusal(
                file.PlaceOfTime(repeated.Last().FirstStep),
                $"weather year '{repeated.Key}' starts again here. Keep its rows together."
            );
        }
    }

    // A column of plain numbers counts the steps of the horizon or of each day.
    private void RequireCounting()
    {
        int previous = -1;
        foreach (var (step, text) in file.Times.Index())
        {
            string digits = text.Split(' ')[^1].Split(':')[0];
            bool isNumber = int.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out int number);
            bool startsAgain = number <= 1 && number < previous;
            bool isInSameHour = number == previous && text.Contains(':', StringComparison.Ordinal);
            bool follows = step == 0 || number == previous + 1 || startsAgain || isInSameHour;
            if (!isNumber || !follows)
            {
                throw Findings.Refusal(
                    file.PlaceOfTime(step),
                    $"{Findings.Quote(text)} is neither a time such as 2030-01-31 13:00",
                    $"nor the number after the one above. Correct it."
                );
            }

            previous = number;
        }
    }

    private Timeline ReadDated(TimeSpan? step, bool splitsYears)
    {
        var monthFirst = Try(step, splitsYears, dayFirst: false);
        var dayFirst = Try(step, splitsYears, dayFirst: true);
        if (monthFirst.Contradicts(dayFirst))
        {
            throw Findings.Refusal(
                file.PlaceOfTime(0),
                $"{Findings.Quote(file.Times[0])} is ambiguous: the day or the month could come first.",
                $"Write dates as 2030-01-31."
            );
        }

        var best = dayFirst.GoodRows > monthFirst.GoodRows ? dayFirst : monthFirst;
        if (best.Timeline is null)
        {
            throw Findings.Refusal(
                file.PlaceOfTime(best.GoodRows),
                $"the time {Findings.Quote(file.Times[best.GoodRows])} is unreadable or is not one step after the row",
                $"above. Give one row for each step, in order, with times such as 2030-01-31 13:00."
            );
        }

        findings.Warnings.AddRange(best.Warnings);
        return best.Timeline;
    }

    private Attempt Try(TimeSpan? givenStep, bool splitsYears, bool dayFirst)
    {
        var readings = file.Times.Select(text => Stamps.Read(text, dayFirst));
        DateTimeOffset[] times = [.. readings.TakeWhile(time => time is not null).Select(time => time!.Value)];
        if (times.Length < file.Times.Count)
        {
            return Attempt.FailedAt(times.Length);
        }

        var step = givenStep ?? StepOf(times);
        times = AsStarts(times, step);
        var starts = splitsYears && file.Weathers.Count == 0 ? CalendarYears(times) : file.Weathers;
        List<Problem> warnings = [];
        List<WeatherYear> years = [];
        foreach (var (name, first, count) in Stretches(starts))
        {
            // A calendar year that leaves out 29 February is taken as a common year, without a date.
            var own = times[first..(first + count)];
            bool skipsLeapDay = SkipsLeapDay(own, step);
            if (FirstBreak(skipsLeapDay ? CloseLeapDay(own) : own, first, step, warnings) is int row)
            {
                return Attempt.FailedAt(row);
            }

            years.Add(new WeatherYear(name, count, skipsLeapDay ? null : own[0]));
        }

        return new Attempt(new Timeline(step, [.. years]), times.Length, warnings);
    }

    /// <summary>The gap between the first two rows, if the first weather year has two.</summary>
    private TimeSpan StepOf(DateTimeOffset[] times)
    {
        int rowsOfFirstYear = file.Weathers.Count > 1 ? file.Weathers[1].FirstStep : times.Length;
        return rowsOfFirstYear > 1 ? times[1] - times[0] : Hour;
    }

    private IEnumerable<Stretch> Stretches(List<WeatherStart> starts)
    {
        if (starts.Count == 0)
        {
            yield return new Stretch("1", 0, file.Lines.Count);
        }

        foreach (var (index, start) in starts.Index())
        {
            int end = index + 1 < starts.Count ? starts[index + 1].FirstStep : file.Lines.Count;
            yield return new Stretch(start.Name, start.FirstStep, end - start.FirstStep);
        }
    }

    /// <summary>The first row that is not one step after the row above, clock changes aside.</summary>
    private int? FirstBreak(DateTimeOffset[] times, int firstRow, TimeSpan step, List<Problem> warnings)
    {
        var drift = TimeSpan.Zero;
        for (int row = 1; row < times.Length; row++)
        {
            var jump = times[row] - times[row - 1] - step;
            bool isClockChange =
                jump.Duration() == Hour
                && (drift + jump).Duration() <= Hour
                && DaylightSaving.CouldChangeAt(times[row]);
            if (step <= TimeSpan.Zero || (jump != TimeSpan.Zero && !isClockChange))
            {
                return firstRow + row;
            }

            if (isClockChange)
            {
                drift += jump;
                warnings.Add(ClockChange(firstRow + row, jump > TimeSpan.Zero ? "skips" : "repeats"));
            }
        }

        return null;
    }

    private Problem ClockChange(int row, string verb) =>
        file.PlaceOfTime(row)
            .Says($"the clock {verb} an hour here, as for daylight saving. The rows are taken as consecutive steps.");

    /// <summary>The rows of one weather year.</summary>
    private readonly record struct Stretch(string Name, int First, int Count);

    /// <summary>What one order of day and month makes of the times. It has no timeline if a row is at fault.</summary>
    private sealed record Attempt(Timeline? Timeline, int GoodRows, List<Problem> Warnings)
    {
        public static Attempt FailedAt(int row) => new(null, row, []);

        public bool Contradicts(Attempt other) =>
            Timeline is not null
            && other.Timeline is not null
            && !Timeline.WeatherYears.SequenceEqual(other.Timeline.WeatherYears);
    }
}
