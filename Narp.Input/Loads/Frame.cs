using Narp.Input.SeriesFiles;
using Narp.Input.Time;

namespace Narp.Input.Loads;

/// <summary>The study's time steps, as the load defines them. Other series are aligned with these.</summary>
/// <param name="Runs">In the order of the steps. Each names its weather year.</param>
/// <param name="Track">The time axis of the load that defines the steps. Null for EEI files.</param>
internal sealed record Frame(Timeline Timeline, Run[] Runs, Track? Track)
{
    /// <summary>The weather years that were left out for being incomplete.</summary>
    public string[] Dropped { get; init; } = [];

    public bool IsDated => Runs[0].Start is not null;

    public bool KnowsZone => Runs[0].Offset is not null;

    public bool HasSeveralYears => Timeline.WeatherYears.Length > 1;

    /// <summary>For a timeline of one weather year that comes from no table.</summary>
    public static Frame Of(Timeline timeline)
    {
        var year = timeline.WeatherYears[0];
        var run = new Run(0, year.StepCount, timeline.Step) { Weather = year.Name, Start = year.Start?.DateTime };
        return new Frame(timeline, [run], null);
    }

    /// <summary>The time of a step, as a message names it.</summary>
    public string Describe(int step)
    {
        foreach (var run in Runs)
        {
            if (step < run.Count)
            {
                string year = HasSeveralYears && run.Start is null ? $" of weather year '{run.Weather}'" : "";
                return (run.Start is null ? HourOfYear(run.Step * step) : Stamps.Show(run.TimeAt(step))) + year;
            }

            step -= run.Count;
        }

        throw new ArgumentOutOfRangeException(nameof(step));
    }

    public static string HourOfYear(TimeSpan elapsed) =>
        Invariant($"hour {elapsed.Hours + 1} of day {elapsed.Days + 1}");
}
