using Narp.Core.Estimation;
using Narp.Core.Model;
using Narp.Tests.Support;

namespace Narp.Tests.Core;

/// <summary>Estimates and their standard errors against how they behave over many seeds.</summary>
internal sealed class EstimatorTests
{
    private const int Days = 20;

    // Each hour is nearly as risky as the next, so the largest of a day's sampled chances would be far too high.
    [Test]
    public void LossDaysFromIndependentDrawsHaveNoBias([Values] bool hasWind, [Values(50, 400)] int years)
    {
        var random = new Random(5);
        var wind = new Unit("WIND", "A", 12)
        {
            ForcedOutageRate = 0.2,
            Profile = Series.Generate(24 * Days, _ => random.Next(5) / 4.0),
        };
        Unit[] profiled = hasWind ? [wind] : [];
        var study = new Study(
            Timeline.Hourly(24 * Days),
            [new Area("A", Series.Generate(24 * Days, _ => 300 + random.Next(12)))],
            [.. Units("A", 12), .. profiled]
        );
        double exact = hasWind ? ExactLossDays(study, wind) : study.ExactPool().Lold.Mean;
        var runs = OverSeeds(study, seeds: 60, years, results => results.Pool.Lold);
        Studies.AssertWithinErrors(Estimate.Of([.. runs.Select(run => run.Mean)]), exact);
        AssertErrorsMatchTheSpread(runs);
    }

    // The risk is at noon on a day without the plant, and otherwise at dusk.
    [Test]
    public void EveryHourCountsWhenASolarPlantCanFail()
    {
        double Sun(int hour) => Math.Max(0, Math.Sin(((hour % 24) - 6) * Math.PI / 12));
        double LoadMw(int hour) =>
            (0.85 + (0.15 * Math.Sin(hour / 100.0))) * (360 + (125 * Math.Cos(((hour % 24) - 15) * Math.PI / 12)));
        var solar = new Unit("PV", "A", 150) { ForcedOutageRate = 0.2, Profile = Series.Generate(2400, Sun) };
        var thermal = Enumerable
            .Range(0, 8)
            .Select(number => new Unit(Invariant($"G{number}"), "A", 80) { ForcedOutageRate = 0.018 });
        var study = new Study(
            Timeline.Hourly(2400),
            [new Area("A", Series.Generate(2400, LoadMw)) { ForecastUncertaintyPercent = 4 }],
            [.. thermal, solar]
        );
        double exact = ExactLossDays(study, solar);
        double[] sampled = OverSeeds(study, seeds: 20, years: 2000, results => results.Pool.Lold.Mean);
        Studies.AssertWithinErrors(Estimate.Of(sampled), exact);
    }

    // The areas peak at different hours and have no tie, so each one's chance of a loss is known in every hour.
    [Test]
    public void EachAreaHasItsOwnRiskiestHour()
    {
        double LoadMw(int hour, int peakHour) => 300 + (25 * Math.Cos((hour - peakHour) * Math.PI / 12)) + (hour / 24);
        var study = new Study(
            Timeline.Hourly(24 * Days),
            [
                new Area("A", Series.Generate(24 * Days, hour => LoadMw(hour, 9))),
                new Area("B", Series.Generate(24 * Days, hour => LoadMw(hour, 15))),
            ],
            [.. Units("A", 12), .. Units("B", 12)]
        );
        double Chance(int area, int hour) => ChanceBelow(Units("", 12), study.Areas[area].Load[hour]);
        double Safe(int area, int[] day) => 1 - day.Max(hour => Chance(area, hour));
        double Exact(Func<int[], double> safe) => Enumerable.Range(0, 24 * Days).Chunk(24).Sum(day => 1 - safe(day));
        var results = study.Run(20_000);
        Studies.AssertWithinErrors(results.Areas[0].Lold, Exact(day => Safe(0, day)));
        Studies.AssertWithinErrors(results.Areas[1].Lold, Exact(day => Safe(1, day)));
        Studies.AssertWithinErrors(results.Pool.Lold, Exact(day => Safe(0, day) * Safe(1, day)));
    }

    [Test]
    public void WithOutagesThatLastLossDaysAreDaysWithAnyLoss()
    {
        var unit = new Unit("U", "A", 10) { ForcedOutageRate = 0.1, Durations = new(1 / 8.0) };
        var pool = new Study(Timeline.Hourly(24 * Days), [new Area("A", 10)], [unit]).Run(4000).Pool;
        Studies.AssertWithinErrors(pool.Lold, Days * (1 - (0.9 * Math.Pow(1 - (1 / 72.0), 23))));
    }

    [Test]
    public void TheErrorsOfTheTailMatchItsSpread([Values(0, 3)] double forecastPercent)
    {
        var area = new Area("A", Series.Generate(24 * 7, hour => 250 + (hour * 37 % 61)))
        {
            ForecastUncertaintyPercent = forecastPercent,
        };
        var study = new Study(
            Timeline.Hourly(24 * 7),
            [area],
            [.. Units("A", 12).Select(unit => unit with { Durations = new(1 / 20.0) })]
        );
        var tails = OverSeeds(study, seeds: 150, years: 1000, results => ((SampledPlace)results.Pool.Risk).Tail);
        AssertErrorsMatchTheSpread([.. tails.Select(tail => tail.ValueAtRisk)]);
        AssertErrorsMatchTheSpread([.. tails.Select(tail => tail.ConditionalValueAtRisk)]);
    }

    private static Unit[] Units(string area, int count) =>
        [
            .. Enumerable
                .Range(0, count)
                .Select(number => new Unit(Invariant($"{area}{number}"), area, 25 + number)
                {
                    ForcedOutageRate = 0.05,
                }),
        ];

    /// <summary>Convolution is exact once the one unit that varies is known to be up, or out, for the day.</summary>
    private static double ExactLossDays(Study study, Unit varying)
    {
        var up = study with { Units = study.Units.Replace(varying, varying with { ForcedOutageRate = 0 }) };
        var down = study with { Units = study.Units.Remove(varying) };
        return double.Lerp(up.ExactPool().Lold.Mean, down.ExactPool().Lold.Mean, varying.ForcedOutageRate);
    }

    private static double ChanceBelow(ReadOnlySpan<Unit> units, double loadMw)
    {
        if (loadMw <= 0 || units.IsEmpty)
        {
            return loadMw > Loss.SmallestMw ? 1 : 0;
        }

        double rate = units[0].ForcedOutageRate;
        return (rate * ChanceBelow(units[1..], loadMw))
            + ((1 - rate) * ChanceBelow(units[1..], loadMw - units[0].SeasonalCapacityMw[0]));
    }

    private static T[] OverSeeds<T>(Study study, int seeds, int years, Func<Results, T> pick) =>
        [.. Enumerable.Range(1, seeds).Select(seed => pick(study.WithSeed(seed).Run(years, threads: 1)))];

    // The standard deviation of n normal values has a relative error of 1 / √(2n).
    private static void AssertErrorsMatchTheSpread(Estimate[] runs)
    {
        double spread = Estimate.Of([.. runs.Select(run => run.Mean)]).StandardError * Math.Sqrt(runs.Length);
        double stated = Math.Sqrt(runs.Average(run => run.StandardError * run.StandardError));
        Studies.AssertWithinErrors(new Estimate(spread / stated, 1 / Math.Sqrt(2.0 * runs.Length)), 1);
    }
}
