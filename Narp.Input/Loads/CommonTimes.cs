using Narp.Input.SeriesFiles;
using Narp.Input.Text;
using Narp.Input.Time;

namespace Narp.Input.Loads;

/// <summary>Finds the times that the loads of all areas share, where they come from several tables.</summary>
internal sealed class CommonTimes(Track[] tracks, Findings findings)
{
    /// <summary>Downloads of one period in different zones differ by less than this at each end.</summary>
    private static readonly TimeSpan LongestTrim = TimeSpan.FromDays(1);

    /// <summary>One load's track, without the first and last hours that another load lacks.</summary>
    public Track Find()
    {
        // The longest step is chosen, since finer steps can be averaged. Local time is preferred to UTC.
        var chosen = tracks
            .OrderByDescending(track => track.IsDated)
            .ThenByDescending(track => track.Step)
            .ThenBy(track => track.IsUtc)
            .First();
        foreach (var other in tracks.Where(track => track.IsDated && !ReferenceEquals(track.Rows, chosen.Rows)))
        {
            chosen = Trim(chosen, other);
        }

        return chosen;
    }

    private static int StepsIn(TimeSpan span, Run run) => (int)((span.Ticks + run.Step.Ticks - 1) / run.Step.Ticks);

    private Track Trim(Track chosen, Track other)
    {
        var pairing = new TimePairing(new Frame(Timeline.Hourly(1), chosen.Runs, chosen), other, findings);
        if (!pairing.HasCommonClock || chosen.NamesWeather || other.NamesWeather)
        {
            return chosen;
        }

        var pieces = pairing.Nearest();

        // Only the ends of the other load are trimmed. A gap between its runs is refused later.
        var head = pieces[0].Source == other.Runs[0] ? pieces[0].MissingHead : TimeSpan.Zero;
        var tail = pieces[^1].Source == other.Runs[^1] ? pieces[^1].MissingTail : TimeSpan.Zero;
        Run[] runs = [.. chosen.Runs];
        int headSteps = head < LongestTrim ? StepsIn(head, runs[0]) : 0;
        int tailSteps = tail < LongestTrim ? StepsIn(tail, runs[^1]) : 0;
        if (headSteps + tailSteps == 0 || 2 * (headSteps + tailSteps) >= Math.Min(runs[0].Count, runs[^1].Count))
        {
            return chosen;
        }

        runs[0] = runs[0].Slice(headSteps, runs[0].Count - headSteps);
        runs[^1] = runs[^1].Slice(0, runs[^1].Count - tailSteps);
        findings.Warn(
            other.PlaceOf(0),
            $"it lacks {Spans.Show(chosen.Step * (headSteps + tailSteps))}",
            $"at the ends of the load in {chosen.PlaceOf(0).Label}.",
            $"The study runs from {Stamps.Show(runs[0].Start!.Value)} to {Stamps.Show(runs[^1].End)}, which both have."
        );
        return chosen with { Runs = runs };
    }
}
