using Narp.Core.Model;
using Narp.Input.SeriesFiles;
using Narp.Input.Text;
using Narp.Input.Time;

namespace Narp.Input.Loads;

/// <summary>Cuts the times of the load into weather years, and refuses gaps within them.</summary>
internal sealed class FrameBuilder(Track track, Findings findings)
{
    private const string OnlyYear = "1";
    private const double WholeSeasonShare = 0.9;

    private static readonly TimeSpan ShortestWholeYear = TimeSpan.FromDays(51 * CalendarYear.DaysInWeek);

    /// <summary>A gap this long is taken as intended, between seasons, and not as missing rows.</summary>
    public static readonly TimeSpan GapBetweenSeasons = TimeSpan.FromDays(28);

    /// <summary>Whether all that lies between two runs is a 29 February.</summary>
    public static bool SkipsLeapDay(Run before, Run after) =>
        before.End is { Month: 2, Day: 29, TimeOfDay.Ticks: 0 } && after.Start == before.End.AddDays(1);

    /// <param name="splitsYears">Whether each calendar year, or each season, is a weather year.</param>
    public Frame Build(bool splitsYears)
    {
        bool isSplit = splitsYears && track.IsDated && !track.NamesWeather;
        bool areSeasons = isSplit && AreSeasons();
        Run[] runs = isSplit
            ? Split(areSeasons)
            : [.. track.Runs.Select(run => run with { Weather = run.Weather ?? OnlyYear })];
        Run[][] years = [.. runs.GroupBy(run => run.Weather).Select(year => year.ToArray())];
        var incomplete = Array.FindAll(years, year => IsIncomplete(year, years, isSplit, areSeasons));
        Run[][] whole = [.. years.Except(incomplete)];
        if (whole.Length == 0)
        {
            throw NoWholeYear(years);
        }

        Array.ForEach(incomplete, WarnOfIncomplete);
        var timeline = new Timeline(track.Step, [.. whole.Select(year => YearOf(year, splitsYears))]);
        return new Frame(timeline, [.. whole.SelectMany(year => year)], track)
        {
            Dropped = [.. incomplete.Select(year => year[0].Weather!)],
        };
    }

    private static TimeSpan DurationOf(Run[] year) => year[0].Step * year.Sum(run => run.Count);

    private static bool IsIncomplete(Run[] year, Run[][] years, bool isSplit, bool areSeasons)
    {
        var longest = years.Max(DurationOf);
        if (areSeasons)
        {
            return DurationOf(year) < WholeSeasonShare * longest;
        }

        // Years that the user named may all be short. Years that were split at 1 January must be whole.
        bool mustBeWhole = longest >= ShortestWholeYear || (isSplit && years.Length > 1);
        return mustBeWhole && DurationOf(year) < ShortestWholeYear;
    }

    private static IEnumerable<Run> CalendarYears(Run run)
    {
        int first = 0;
        while (first < run.Count)
        {
            int year = run.TimeAt(first).Year;
            int count = Enumerable
                .Range(first, run.Count - first)
                .TakeWhile(step => run.TimeAt(step).Year <= year)
                .Count();
            yield return NamedByYear(run.Slice(first, count));
            first += count;
        }
    }

    private static Run NamedByYear(Run run) => run with { Weather = Invariant($"{run.Start!.Value.Year}") };

    /// <summary>Whether the rows are a stretch from each of several years, such as their winters.</summary>
    private bool AreSeasons()
    {
        var runs = track.Runs;
        bool areApart = runs.Zip(runs.Skip(1)).All(pair => pair.Second.Start - pair.First.End >= GapBetweenSeasons);
        bool areYearly = Seasons().DistinctBy(run => run.Weather).Count() == runs.Length;
        return runs.Length > 1 && areApart && areYearly && runs.All(run => run.Duration < ShortestWholeYear);
    }

    /// <summary>
    /// Names each season after the year in which it starts. If the data begin in the middle of a winter, that first
    /// part is named after the previous year.
    /// </summary>
    private Run[] Seasons()
    {
        Run[] seasons = [.. track.Runs.Select(NamedByYear)];
        if (
            seasons is [var first, var second, ..]
            && first.Weather == second.Weather
            && second.TimeAt(second.Count - 1).Year > first.End.Year
        )
        {
            seasons[0] = first with { Weather = Invariant($"{first.Start!.Value.Year - 1}") };
        }

        return seasons;
    }

    private Run[] Split(bool areSeasons) => areSeasons ? Seasons() : [.. track.Runs.SelectMany(CalendarYears)];

    private WeatherYear YearOf(Run[] year, bool splitsYears)
    {
        var first = year[0];
        if (year.Length == 1)
        {
            return new WeatherYear(first.Weather!, first.Count, first.StartWithOffset) { ClockChanges = first.Changes };
        }

        // A calendar year that leaves out 29 February is taken as a common year, without a date.
        bool skipsLeapDay = SkipsLeapDay(first, year[1]);
        bool isCalendarYear =
            first.Start is { DayOfYear: 1, Hour: 0 } && DurationOf(year).TotalDays == CalendarYear.Days;
        if (skipsLeapDay && isCalendarYear && year.Length == 2)
        {
            return new WeatherYear(first.Weather!, year.Sum(run => run.Count));
        }

        int after = skipsLeapDay && year.Length > 2 ? 2 : 1;
        bool couldBeYears =
            !splitsYears && (skipsLeapDay || year[after].Start - year[after - 1].End >= GapBetweenSeasons);
        string advice = couldBeYears ? $" {FrameChecks.SplitAdvice}" : "";
        throw track.Gap(year[after - 1], year[after], $"Give one row for each step.{advice}");
    }

    private void WarnOfIncomplete(Run[] year) =>
        findings.WarnSeriously(
            track.PlaceOf(year[0].First),
            $"weather year '{year[0].Weather}' has only {Spans.Show(DurationOf(year))}, and is left out.",
            $"It would otherwise count as a whole year."
        );

    private StudyException NoWholeYear(Run[][] years) =>
        Findings.Refusal(
            track.PlaceOf(years[1][0].First),
            $"no calendar year is whole: '{years[0][0].Weather}' has {Spans.Show(DurationOf(years[0]))},",
            $"and '{years[1][0].Weather}' has {Spans.Show(DurationOf(years[1]))}.",
            $"Name your own years in a column {TimeHeadings.Weather}, or do without weather years."
        );
}
