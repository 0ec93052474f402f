using Narp.Input.SeriesFiles;
using Narp.Input.Text;
using Narp.Input.Time;

namespace Narp.Input.Loads;

/// <summary>Reports anything unusual about the times or the length of a load that was read from a table.</summary>
internal sealed class FrameChecks(Frame frame, Findings findings)
{
    public const string SplitAdvice =
        "To make each year one of several weather years, give the setting WEATHER YEARS as yes.";

    // An undated load of a length in this range is probably a year with missing or extra rows.
    private const double NearlyAYearFromHours = 8700;
    private const double NearlyAYearToHours = 8800;

    private const double SeveralYearsHours = 1.5 * YearHours.Common;

    public void CheckClock(bool isZoneGiven)
    {
        var track = frame.Track!;
        if (!track.IsDated)
        {
            string steps = track.Step == KnownChanges.Hour ? "hours" : $"steps of {Spans.Show(track.Step)}";
            findings.Assume(
                track.PlaceOf(0) with
                {
                    Column = null,
                    Heading = null,
                },
                $"the rows have no dates, so they are taken as {steps} from 1 January."
            );
        }
        else if (!track.KnowsYear)
        {
            findings.Assume(
                track.PlaceOf(0),
                $"the times have no year, so the first is taken as {Stamps.Show(track.Runs[0].Start!.Value)}."
            );
        }

        if (track.IsUtc && !isZoneGiven && track.Step < TimeSpan.FromDays(1))
        {
            findings.WarnSeriously(
                track.PlaceOf(0),
                $"the times are in UTC, so days end at midnight UTC, and one evening's loss may count as two days.",
                $"Give the setting TIME ZONE, which may be UTC too."
            );
        }
    }

    public void CheckHorizon()
    {
        var timeline = frame.Timeline;
        double HoursOf(WeatherYear year) => (timeline.Step * year.StepCount).TotalHours;

        var odd = timeline.WeatherYears.FirstOrDefault(year => !YearHours.IsYear(HoursOf(year)));
        if (odd is null)
        {
            return;
        }

        double hours = HoursOf(odd);
        var last = frame.Runs.Last(run => run.Weather == odd.Name);
        var end = frame.Track!.PlaceOf(last.First + last.Count - 1);
        string load = frame.HasSeveralYears ? $"weather year '{odd.Name}'" : "the load";
        if (hours is > NearlyAYearFromHours and < NearlyAYearToHours && odd.Start is null)
        {
            findings.Fail(
                end,
                $"{load} has {hours:N0} hours, which is nearly a year but not 8,736, 8,760 or 8,784.",
                $"Mend the missing or extra rows, or add a time column if this is meant."
            );
        }
        else if (hours > SeveralYearsHours)
        {
            string advice = odd.Start is null
                ? $"To make them weather years, name them in a column {TimeHeadings.Weather}."
                : SplitAdvice;
            findings.WarnSeriously(
                end,
                $"{load} covers {hours:#,0.##} hours, not a year. Every index is for all those years together. {advice}"
            );
        }
        else
        {
            findings.Warn(end, $"{load} covers {hours:#,0.##} hours, not a year. Every index is for that horizon.");
        }
    }
}
