using Narp.Tests.Support;

namespace Narp.Tests.Core;

/// <summary>With independent draws, LOLD is the days with any loss if each device keeps one state all day.</summary>
internal sealed class LossDayTests
{
    private const int Days = 20;

    [TestCase(Rules.Fortran, SamplingMode.Plain, 20)]
    [TestCase(Rules.Modern, SamplingMode.Plain, 500)]
    [TestCase(Rules.Modern, SamplingMode.Focused, 60)]
    public void LossDaysAreThoseOfAllDailyStates(Rules rules, SamplingMode sampling, int years) =>
        Studies.ForAll(cases: 6, random =>
        {
            var system = new DailyStateSystem(random, rules);
            var results = system.ToStudy().With(settings => settings with { Sampling = sampling }).Run(years);
            Studies.AssertWithinErrors(results.Pool.Lold, system.PoolLossDays(), "pool");
            foreach (var use in results.Pool.Emergency)
            {
                Studies.AssertWithinErrors(use.Days, system.PoolCallDays(), use.Name);
            }

            foreach (var (area, indices) in results.Areas.Index())
            {
                if (system.AreaLossDays(area) is double exact)
                {
                    Studies.AssertWithinErrors(indices.Lold, exact, indices.Name);
                }
            }
        });

    [TestCase(Rules.Fortran, SamplingMode.Plain, 3000)]
    [TestCase(Rules.Modern, SamplingMode.Plain, 3000)]
    [TestCase(Rules.Modern, SamplingMode.Focused, 30)]
    public void AreasAtRiskInDifferentHoursFailTheStandard(Rules rules, SamplingMode sampling, int years)
    {
        var results = ThreePeaks().With(settings => settings with { Rules = rules, Sampling = sampling }).Run(years);
        Studies.AssertWithinErrors(results.Pool.Lold, 365 * (1 - Math.Pow(0.9999, 6)));
        Assert.That(results.Standards[0].Finding, Is.EqualTo(Finding.Fails));
        Assert.That(
            results.Pool.Months().Sum(month => month.Lold.Mean),
            Is.EqualTo(results.Pool.Lold.Mean).Within(Leeway.OfSums)
        );
    }

    [Test]
    public void AShareOfYearsCountsTheSameDays()
    {
        var study = ThreePeaks() with { Standards = [new(StandardIndex.Lold, 0) { Exceedance = 0.5 }] };
        var results = (SampledResults)study.Run(300);
        double share = results.ByYear(results.Study.Pool).Average(year => year.Lold > 0 ? 1.0 : 0);
        Assert.That(results.Standards[0].Value, Is.EqualTo(share).Within(Leeway.OfSums));
    }

    [Test]
    public void OneNodeWithSteadyUnitsNeedsNoDailyPass()
    {
        var study = ExampleStudies.Find("rts79");
        var pool = study.Run(100).Pool;
        Assert.That(new CheckedStudy(study).DailyPass, Is.Null);
        Assert.That(pool.Lold.Mean, Is.EqualTo(pool.Lole.Mean));
    }

    // The store covers one evening, and is refilled on any day on which the unit is up.
    [TestCase(SamplingMode.Plain, 1000)]
    [TestCase(SamplingMode.Focused, 100)]
    public void AStoreRunsOutOnTheSecondDayOfAnOutage(SamplingMode sampling, int years)
    {
        var load = Series.Generate(24 * Days, hour => hour % 24 == 17 ? 10 : 0);
        var unit = new Unit("U", "A", 20) { ForcedOutageRate = 0.3 };
        var study = new Study(Timeline.Hourly(24 * Days), [new Area("A", load)], [unit])
        {
            Stores = [new Store("S", "A", 10, 10) { InitialStateOfCharge = 1 }],
            Settings = new() { Sampling = sampling },
        };
        Studies.AssertWithinErrors(study.Run(years).Pool.Lold, (Days - 1) * 0.3 * 0.3);
    }

    // Each of two plants serves half of the day, so convolution finds 3.65 days where there are 7.26.
    [TestCase(3, Finding.Fails)]
    [TestCase(5, Finding.Undecided)]
    [TestCase(8, Finding.Meets)]
    public void ConvolutionDoesNotPassAStudyByItsLowerBound(double limitDays, Finding finding)
    {
        static Unit Plant(string name, int half) =>
            new(name, "A", 20)
            {
                ForcedOutageRate = 0.01,
                Profile = Series.Generate(8760, hour => hour / 12 % 2 == half ? 1 : 0),
            };

        var study = new Study(Timeline.Hourly(8760), [new Area("A", 10)], [Plant("AM", 0), Plant("PM", 1)])
        {
            Standards = [new(StandardIndex.Lold, limitDays)],
        };
        var results = Simulator.Run(study.WithMethod(Method.Convolution));
        Assert.That(results.Standards[0].Finding, Is.EqualTo(finding));
        Assert.That(results.Warnings.Select(warning => warning.Message), Has.Some.Contain("lower bound"));
    }

    // Without the unit, one level is short in the first hour and the other in the second.
    [Test]
    public void EachForecastLevelHasItsOwnRiskiestHour([Values(Method.Hourly, Method.Convolution)] Method method)
    {
        var unit = new Unit("U", "A", 100) { ForcedOutageRate = 0.1 };
        var study = new Study(Timeline.Hourly(2), [new Area("A", 10)], [unit, new Unit("FIRM", "A", 11)])
        {
            ForecastLevels = [new(0.4, Series.Of(1.2, 1)), new(0.6, Series.Of(1, 1.2))],
        };
        Studies.AssertWithinErrors(study.WithMethod(method).Run(4000).Pool.Lold, 0.1);
    }

    /// <summary>Each area needs both of its units in one hour of the day, and the ties are too small to help.</summary>
    private static Study ThreePeaks()
    {
        static Area AreaOf(string name, int peakHour) =>
            new(name, Series.Generate(8760, hour => hour % 24 == peakHour ? 150 : 60));
        static Unit UnitOf(string name) => new(name, name[..1], 100) { ForcedOutageRate = 0.0001 };

        string[] units = ["A1", "A2", "B1", "B2", "C1", "C2"];
        ImmutableArray<TieState> states = [new(-100, 10, 10, 1)];
        return new Study(
            Timeline.Hourly(8760),
            [AreaOf("A", 8), AreaOf("B", 13), AreaOf("C", 19)],
            [.. units.Select(UnitOf)]
        )
        {
            Ties = [new(1, "A", "B", states), new(2, "B", "C", states)],
        };
    }
}
