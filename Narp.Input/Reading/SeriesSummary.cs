using Narp.Input.Tables;

namespace Narp.Input;

/// <summary>What the reader understood of one load or profile.</summary>
/// <param name="Name">The name of the area or the profile.</param>
/// <param name="File">The path of its first file.</param>
public sealed record SeriesSummary(string Name, bool IsProfile, string File)
{
    /// <summary>Null unless the file is a workbook.</summary>
    public string? Sheet { get; init; }

    /// <summary>The heading of its column, and any row filter. Null unless it comes from a table.</summary>
    public string? Column { get; init; }

    /// <summary>The start of its first row, in the study's zone if that is given. Null if it has no dates.</summary>
    public DateTime? First { get; init; }

    /// <summary>The start of its last row.</summary>
    public DateTime? Last { get; init; }

    /// <summary>The time that each row covers, before any averaging.</summary>
    public TimeSpan Step { get; init; }

    /// <summary>The zone in which its file gives the times. Null if that is not known.</summary>
    public string? Zone { get; init; }

    /// <summary>Its highest value in the study's steps, before a load is scaled to its area's peak.</summary>
    public double Peak { get; init; }

    /// <summary>The first of the study's steps with that value, from 0.</summary>
    public int PeakStep { get; init; }

    /// <summary>The start of that step. Null if the study has no dates.</summary>
    public DateTime? PeakTime { get; init; }

    /// <summary>Its values times the hours of their steps, over all weather years: MWh for a load.</summary>
    public double Energy { get; init; }

    internal static SeriesSummary Of(SeriesOrigin origin, Timeline timeline)
    {
        var values = origin.Values;
        int peakStep = values.Values.IndexOf(values.Max);
        return new SeriesSummary(origin.Name, origin.IsProfile, origin.Place.File)
        {
            Sheet = origin.Place.Sheet,
            Column = origin.Column,
            First = origin.First,
            Last = origin.Last,
            Step = origin.Step ?? timeline.Step,
            Zone = origin.Zone,
            Peak = values.Max,
            PeakStep = peakStep,
            PeakTime = TimeOf(peakStep, timeline),
            Energy = Sum(values, timeline.StepCount) * timeline.Step.TotalHours,
        };
    }

    private static double Sum(Series values, int stepCount)
    {
        double sum = 0;
        for (int step = 0; step < stepCount; step++)
        {
            sum += values[step];
        }

        return sum;
    }

    private static DateTime? TimeOf(int step, Timeline timeline)
    {
        foreach (var year in timeline.WeatherYears)
        {
            if (step < year.StepCount)
            {
                return year.Start is null ? null : timeline.TimeOf(year, step);
            }

            step -= year.StepCount;
        }

        return null;
    }
}
