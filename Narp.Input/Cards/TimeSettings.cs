using Narp.Input.Loads;
using Narp.Input.SeriesFiles;
using Narp.Input.Tables;
using Narp.Input.Text;
using Narp.Input.Time;
using NodaTime;

namespace Narp.Input.Cards;

/// <summary>The settings that say how the times of the loads and profiles are to be read.</summary>
internal static class TimeSettings
{
    /// <summary>Nearly two years. It keeps a wild number from overflowing a <see cref="TimeSpan"/>.</summary>
    private const double LongestStepMinutes = 1e6;

    private const double UsualStepMinutes = 60;

    private static readonly Column StepMinutes = Column.Optional("STEP MINUTES", "");
    private static readonly Column TimeZone = Column.Optional("TIME ZONE", "");
    private static readonly Column WeatherYears = Column.Optional("WEATHER YEARS", "");

    public static Column[] Columns => [StepMinutes, TimeZone, WeatherYears];

    /// <param name="hasWeights">Whether weather.csv has rows, which makes WEATHER YEARS default to yes.</param>
    public static TimeHints Read(Row? row, bool hasWeights)
    {
        var hints = new TimeHints { SplitsYears = hasWeights };
        if (row is null)
        {
            return hints;
        }

        var step = ReadStep(row);
        return hints with
        {
            UsualStep = step ?? hints.UsualStep,
            IsStepGiven = step is not null,
            SplitsYears = row.Has(WeatherYears) ? ReadSplit(row) : hasWeights,
            StudyZone = ReadZone(row, TimeZone),
        };
    }

    public static bool GivesZone(Row? row) => row is not null && row.Has(TimeZone);

    public static DateTimeZone? ReadZone(Row row, Column column)
    {
        if (!row.Has(column))
        {
            return null;
        }

        var zone = TimeZones.Find(row.Name(column));
        if (zone is null)
        {
            row.Fail(column, $"{Findings.Quote(row.Text(column))} is no time zone. {TimeZones.Advice}");
        }

        return zone;
    }

    public static void WarnOfIneffective(Row row, Frame frame)
    {
        if (row.Has(TimeZone) && !frame.KnowsZone)
        {
            row.Warn(TimeZone, $"the load is not in a table with dates, so the zone does not move its hours.");
        }

        if (row.Has(WeatherYears) && ReadSplit(row) && !frame.IsDated && !frame.HasSeveralYears)
        {
            row.Warn(WeatherYears, $"the load has no dates, so it stays one weather year. Add a column of times.");
        }
    }

    public static Cells Write(Timeline timeline) =>
        [(StepMinutes, timeline.Step.TotalMinutes == UsualStepMinutes ? null : timeline.Step.TotalMinutes)];

    private static bool ReadSplit(Row row) =>
        Names.AreSame(row.Name(WeatherYears), "calendar") || row.YesOrNo(WeatherYears);

    private static TimeSpan? ReadStep(Row row)
    {
        double minutes = row.Has(StepMinutes) ? row.Number(StepMinutes) : double.NaN;
        double seconds = Math.Round(TimeSpan.SecondsPerMinute * minutes);
        if (seconds <= 0 || minutes > LongestStepMinutes)
        {
            row.Fail(StepMinutes, $"{minutes} is out of range. Give the length of a step in minutes.");
            return null;
        }

        return double.IsNaN(minutes) ? null : TimeSpan.FromSeconds(seconds);
    }
}
