using Narp.Core.Fortran;
using Narp.Input.Time;

namespace Narp.Input.Examples;

/// <summary>The units and load of the IEEE Reliability Test System (1979).</summary>
internal static class Rts79
{
    public const int Hours = YearHours.FiftyTwoWeeks;
    public const double PeakMw = 2850;

    /// <summary>The peak in tenths of a MW.</summary>
    private const double WrittenPeak = 28_500;

    /// <summary>Far more than the ties can carry.</summary>
    private const double FlowLimitMw = 30_000;

    private const double ThreePercentages = 100 * 100 * 100;
    private const int HoursPerWeek = 168;

    // Each season is the index of a pair of rows in HourPercent.
    private const int Winter = 0;
    private const int Summer = 1;
    private const int SpringOrAutumn = 2;

    /// <summary>Two circuits of 150 MW that are each out 4% of the time.</summary>
    private static readonly ImmutableArray<TieState> TwoCircuits =
    [
        new(-120, 300, 300, 0.9216),
        new(-60, 150, 150, 0.0768),
        new(0, 0, 0, 0.0016),
    ];

    // The costs are illustrative; the test system gives heat rates and leaves fuel prices open.
    private static readonly Plant[] Plants =
    [
        new(5, 12, 0.02, 60, "oil", 110),
        new(4, 20, 0.10, 50, "turbine", 150),
        new(6, 50, 0.01, 20, "hydro", 1),
        new(4, 76, 0.02, 40, "coal", 32),
        new(3, 100, 0.04, 50, "oil", 85),
        new(4, 155, 0.04, 40, "coal", 27),
        new(3, 197, 0.05, 50, "oil", 80),
        new(1, 350, 0.08, 100, "coal", 25),
        new(2, 400, 0.12, 150, "nuclear", 9),
    ];

    // csharpier-ignore
    private static readonly double[] WeekPercent =
    [
        86.2, 90, 87.8, 83.4, 88, 84.1, 83.2, 80.6, 74, 73.7, 71.5, 72.7, 70.4,
        75, 72.1, 80, 75.4, 83.7, 87, 88, 85.6, 81.1, 90, 88.7, 89.6, 86.1,
        75.5, 81.6, 80.1, 88, 72.2, 77.6, 80, 72.9, 72.6, 70.5, 78, 69.5, 72.4,
        72.4, 74.3, 74.4, 80, 88.1, 88.5, 90.9, 94, 89, 94.2, 97, 100, 95.2,
    ];

    private static readonly double[] DayPercent = [93, 100, 98, 96, 94, 77, 75];

    // Weekday and weekend, for winter, summer, and spring and autumn.
    private static readonly double[][] HourPercent =
    [
        [67, 63, 60, 59, 59, 60, 74, 86, 95, 96, 96, 95, 95, 95, 93, 94, 99, 100, 100, 96, 91, 83, 73, 63],
        [78, 72, 68, 66, 64, 65, 66, 70, 80, 88, 90, 91, 90, 88, 87, 87, 91, 100, 99, 97, 94, 92, 87, 81],
        [64, 60, 58, 56, 56, 58, 64, 76, 87, 95, 99, 100, 99, 100, 100, 97, 96, 96, 93, 92, 92, 93, 87, 72],
        [74, 70, 66, 65, 64, 62, 62, 66, 81, 86, 91, 93, 93, 92, 91, 91, 92, 94, 95, 95, 100, 93, 88, 80],
        [63, 62, 60, 58, 59, 65, 72, 85, 95, 99, 100, 99, 93, 92, 90, 88, 90, 92, 96, 98, 96, 90, 80, 70],
        [75, 73, 69, 66, 65, 65, 68, 74, 83, 89, 92, 94, 91, 90, 90, 86, 85, 88, 92, 100, 97, 95, 90, 85],
    ];

    /// <summary>The load as a share of the peak. The year starts on a Monday, and again after week 52.</summary>
    public static double LoadShare(int hour)
    {
        int week = hour / HoursPerWeek % WeekPercent.Length;
        int day = hour / 24 % DayPercent.Length;
        bool isWeekend = day >= 5;
        double[] hourPercent = HourPercent[(2 * SeasonOf(week)) + (isWeekend ? 1 : 0)];
        return WeekPercent[week] * DayPercent[day] * hourPercent[hour % 24] / ThreePercentages;
    }

    /// <summary>A year of load in tenths of a MW, so that LEEI can hold it. It is scaled to the given peak.</summary>
    public static Area Area(string name, double peakMw) =>
        new(name, Series.Generate(FortranYear.Hours, hour => Math.Round(WrittenPeak * LoadShare(hour))))
        {
            PeakMw = peakMw,
            FlowLimitMw = FlowLimitMw,
        };

    /// <param name="prefix">Two letters that start each name. A name's first four characters are its plant.</param>
    public static IEnumerable<Unit> Units(string area, string prefix, bool withDurations = false)
    {
        foreach (var (index, plant) in Plants.Index())
        {
            for (int number = 1; number <= plant.UnitCount; number++)
            {
                yield return new Unit(Invariant($"{prefix}{index + 1:00}{number:00}"), area, plant.UnitMw)
                {
                    ForcedOutageRate = plant.OutageRate,
                    Category = plant.Category,
                    VariableCostPerMwh = plant.CostPerMwh,
                    Durations = withDurations ? new Durations(1 / plant.RepairHours) : null,
                };
            }
        }
    }

    public static Tie Tie(int number, string from, string to) => new(number, from, to, TwoCircuits);

    /// <param name="week">From 0.</param>
    private static int SeasonOf(int week) =>
        week switch
        {
            < 8 or >= 43 => Winter,
            >= 17 and < 30 => Summer,
            _ => SpringOrAutumn,
        };

    private sealed record Plant(
        int UnitCount,
        double UnitMw,
        double OutageRate,
        double RepairHours,
        string Category,
        double CostPerMwh
    );
}
