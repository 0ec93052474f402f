namespace Narp.Core.FortranRules;

/// <summary>Fits a year of hourly loads to the Fortran's 8,760 hours.</summary>
internal static class FortranYear
{
    public const int Hours = 8760;

    private const int LeapHours = 8784;
    private const int WeeksHours = 8736;
    private const int LeapDayStart = 59 * 24;

    public static bool Fits(Timeline timeline) =>
        timeline.Step == TimeSpan.FromHours(1)
        && timeline.WeatherYears is [{ StepCount: Hours or LeapHours or WeeksHours } year]
        && timeline.StartOf(year) is { DayOfYear: 1, Hour: 0 } start
        && (year.StepCount != LeapHours || DateTime.IsLeapYear(start.Year));

    public static Study Fit(Study study, List<Problem> warnings)
    {
        int hours = study.Timeline.StepCount;
        if (hours != Hours)
        {
            warnings.Add(
                new Problem(
                    hours == LeapHours
                        ? "The load is for a leap year. The Fortran's year has 8,760 hours, so 29 February is dropped; `Rules.Modern` keeps it."
                        : "The load has 8,736 hours. The Fortran's year has 8,760, so it is padded by repeating the last day; `Rules.Modern` does not pad."
                )
            );
        }

        int SourceHour(int hour) =>
            hours == LeapHours ? hour + (hour >= LeapDayStart ? 24 : 0) : hour - (hour >= hours ? 24 : 0);
        return study with
        {
            Timeline = Timeline.Hourly(Hours),
            Areas =
                hours == Hours
                    ? study.Areas
                    :
                    [
                        .. study.Areas.Select(area =>
                            area with
                            {
                                Load = Series.Generate(Hours, hour => area.Load[SourceHour(hour)]),
                                PeakMw = area.EffectivePeakMw,
                            }
                        ),
                    ],
        };
    }
}
