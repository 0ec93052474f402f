using Narp.Input.Text;

namespace Narp.Input.Loads;

/// <summary>Works out the step length and the weather years of a series file, and checks that its rows follow one another.</summary>
internal sealed class TimelineReader(SeriesFile file, Findings findings)
{
    private static readonly TimeSpan Hour = TimeSpan.FromHours(1);

    public Timeline Read(TimeSpan? step, bool splitsYears)
    {
        if (file.Lines.Count == 0)
        {
            throw Findings.Refusal(
                file.PlaceOfTime(0),
                $"the file has no rows below its header. Add one for each step."
            );
        }

        if (file.Weathers.CountBy(weather => weather.Name).FirstOrDefault(name => name.Value > 1).Key is { } repeated)
        {
            throw Findings.Refusal(
                file.PlaceOfTime(file.Weathers.FindLast(weather => weather.Name == repeated).FirstStep),
                $"weather year '{repeated}' starts again here. Keep its rows together."
            );
        }

        if (file.Stamps.Count == 0 || (Stamps.Read(file.Stamps[0], false) ?? Stamps.Read(file.Stamps[0], true)) is null)
        {
            CheckCounting();
            return new Timeline(
                step ?? Hour,
                [.. Stretches(file.Weathers).Select(year => new WeatherYear(year.Name, year.Count))]
            );
        }

        Attempt[] attempts = [Try(step, splitsYears, dayFirst: false), Try(step, splitsYears, dayFirst: true)];
        var best = attempts.MaxBy(attempt => attempt.GoodRows)!;
        if (
            attempts.All(attempt => attempt.Timeline is not null)
            && !attempts[0].Timeline!.WeatherYears.SequenceEqual(attempts[1].Timeline!.WeatherYears)
        )
        {
            throw Findings.Refusal(
                file.PlaceOfTime(0),
                $"{Findings.Quote(file.Stamps[0])} is ambiguous: the day or the month could come first. Write dates as 2030-01-31."
            );
        }

        findings.Warnings.AddRange(best.Warnings);
        return best.Timeline
            ?? throw Findings.Refusal(
                file.PlaceOfTime(best.GoodRows),
                $"the time {Findings.Quote(file.Stamps[best.GoodRows])} is unreadable or is not one step after the row above. Give one row for each step, in order, with times such as 2030-01-31 13:00."
            );
    }

    private IEnumerable<(string Name, int First, int Count)> Stretches(List<(string Name, int FirstStep)> starts) =>
        starts.Count == 0
            ? [("1", 0, file.Lines.Count)]
            : starts.Select(
                (start, index) =>
                    (
                        start.Name,
                        start.FirstStep,
                        (index + 1 < starts.Count ? starts[index + 1].FirstStep : file.Lines.Count) - start.FirstStep
                    )
            );

    // A column of plain numbers counts the steps of the horizon or of each day.
    private void CheckCounting()
    {
        int previous = -1;
        foreach (var (step, stamp) in file.Stamps.Index())
        {
            bool counts = int.TryParse(
                stamp.Split(' ')[^1].Split(':')[0],
                NumberStyles.None,
                CultureInfo.InvariantCulture,
                out int number
            );
            if (
                !counts
                || !(
                    step == 0
                    || number == previous + 1
                    || (number <= 1 && number < previous)
                    || (number == previous && stamp.Contains(':', StringComparison.Ordinal))
                )
            )
            {
                throw Findings.Refusal(
                    file.PlaceOfTime(step),
                    $"{Findings.Quote(stamp)} is neither a time such as 2030-01-31 13:00 nor the number after the one above. Correct it."
                );
            }

            previous = number;
        }
    }

    private Attempt Try(TimeSpan? given, bool splitsYears, bool dayFirst)
    {
        DateTimeOffset[] times =
        [
            .. file
                .Stamps.Select(stamp => Stamps.Read(stamp, dayFirst))
                .TakeWhile(time => time is not null)
                .Select(time => time!.Value),
        ];
        if (times.Length < file.Stamps.Count)
        {
            return new Attempt(null, times.Length, []);
        }

        var step = given ?? (times.Length > 1 && file.Weathers is not [_, (_, 1), ..] ? times[1] - times[0] : Hour);

        // A whole number of days that starts one step after midnight is stamped with the ends of its steps.
        var shift = times[0].TimeOfDay == step && (step * times.Length).TotalDays % 1 == 0 ? step : TimeSpan.Zero;
        times = Array.ConvertAll(times, time => time - shift);
        List<Problem> warnings = [];
        List<WeatherYear> years = [];
        foreach (
            var (name, first, count) in Stretches(
                file.Weathers.Count > 0 || !splitsYears ? file.Weathers : CalendarYears(times)
            )
        )
        {
            // A calendar year that leaves out 29 February is taken as a common year.
            var own = times[first..(first + count)];
            bool skipsLeapDay =
                own is [{ DayOfYear: 1, Hour: 0 }, .., { DayOfYear: 366 }] && (step * count).TotalDays == 365;
            var closedUp = Array.ConvertAll(own, time => skipsLeapDay && time.Month > 2 ? time.AddDays(-1) : time);
            if (FirstBreak(closedUp, first, step, warnings) is int row)
            {
                return new Attempt(null, row, []);
            }

            years.Add(new WeatherYear(name, count, skipsLeapDay ? null : own[0]));
        }

        return new Attempt(new Timeline(step, [.. years]), times.Length, warnings);
    }

    private static List<(string Name, int FirstStep)> CalendarYears(DateTimeOffset[] times) =>
        [.. times.Index().DistinctBy(row => row.Item.Year).Select(row => (Invariant($"{row.Item.Year}"), row.Index))];

    private int? FirstBreak(DateTimeOffset[] times, int firstRow, TimeSpan step, List<Problem> warnings)
    {
        var drift = TimeSpan.Zero;
        for (int row = 1; row < times.Length; row++)
        {
            var jump = times[row] - times[row - 1] - step;
            bool clockChange =
                jump.Duration() == Hour
                && (drift + jump).Duration() <= Hour
                && times[row]
                    is {
                        Month: 3 or 4 or 9 or 10 or 11,
                        Hour: <= 4,
                        DayOfWeek: DayOfWeek.Saturday or DayOfWeek.Sunday
                    };
            if (step <= TimeSpan.Zero || (jump != TimeSpan.Zero && !clockChange))
            {
                return firstRow + row;
            }

            if (clockChange)
            {
                drift += jump;
                string change = jump > TimeSpan.Zero ? "skips" : "repeats";
                warnings.Add(
                    file.PlaceOfTime(firstRow + row)
                        .Says(
                            $"the clock {change} an hour here, as for daylight saving. The rows are taken as consecutive steps."
                        )
                );
            }
        }

        return null;
    }

    private sealed record Attempt(Timeline? Timeline, int GoodRows, List<Problem> Warnings);
}
