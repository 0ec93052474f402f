using Narp.Tests.Support;

namespace Narp.Tests.Intervals;

/// <summary>
/// How often each command's 95% interval holds the exact answer, which convolution gives. NARP_COVERAGE_SEEDS sets the
/// count of seeds; with 200 these tests print the table of docs/validation.md.
/// </summary>
internal sealed class CoverageTests
{
    private const int Hours = 48;
    private const int SearchYears = 1000;
    private const int SearchYearsWithRareOutage = 5000;
    private const int QuickSeeds = 20;
    private const int FullSeeds = 200;
    private const double LeastCoverage = 0.9;
    private const double StatedCoverage = 0.95;
    private const double Tolerance = 0.1;

    /// <summary>An exact search ends within this of its answer.</summary>
    private const double PrecisionMw = 0.01;

    private static readonly Dictionary<string, Study> Systems = new()
    {
        ["smooth"] = OneArea([Load(385)], VariedUnits()),
        ["rare weather"] = OneArea([Load(330), Load(350), Load(440)], VariedUnits(), weights: [0.6, 0.37, 0.03]),
        ["rare outage"] = OneArea([Load(440)], [.. VariedUnits().Select(Lasting), Lasting(Large())]),
        ["jumps"] = OneArea(
            [
                [.. Enumerable.Repeat(430.0, Hours)],
            ],
            EqualUnits()
        ),
    };

    private static readonly Dictionary<string, Func<Study, Figure[]>> Commands = new()
    {
        ["run"] = Run,
        ["focused run"] = study => Run(study.With(settings => settings with { Sampling = SamplingMode.Focused })),
        ["credit"] = Credit,
        ["target"] = Target,
        ["accredit"] = Accredit,
        ["sweep"] = Sweep,
    };

    private static IEnumerable<string> SystemNames => Systems.Keys;

    private static IEnumerable<string> CommandNames => Commands.Keys;

    [Test]
    public void IntervalsHoldTheExactAnswer(
        [ValueSource(nameof(CommandNames))] string command,
        [ValueSource(nameof(SystemNames))] string system
    )
    {
        int seeds = Studies.CoverageSeeds ?? QuickSeeds;
        var ask = Commands[command];
        var exact = ask(Systems[system].WithMethod(Method.Convolution));
        Figure[][] runs = [.. Enumerable.Range(1, seeds).Select(seed => ask(Systems[system].WithSeed(seed)))];
        using var scope = Assert.EnterMultipleScope();
        foreach (var (index, figure) in exact.Index())
        {
            int covered = runs.Count(run => run[index].Holds(figure.Value));
            double width = runs.Average(run => run[index].Upper - run[index].Lower);
            TestContext.Out.WriteLine(
                Invariant(
                    $"{command}, {system}, {figure.Name} {figure.Value:G5}: {covered} of {seeds}, {width:G3} wide"
                )
            );
            Assert.That(covered, Is.AtLeast(FewestCovering(seeds)), figure.Name);
        }
    }

    // The unit is out in so few years with a loss that many runs see none of them.
    [Test]
    public void ARareOutageOfTheResourceIsAllowedFor([Values] bool isSweep)
    {
        var firm = Unit(12, 40) with { ForcedOutageRate = 0 };
        Unit[] units = [.. VariedUnits(), firm];
        Study WithRate(Study study, double rate) =>
            study with
            {
                Units = study.Units.SetItem(12, firm with { ForcedOutageRate = rate }),
            };
        Figure Ask(Study study)
        {
            if (!isSweep)
            {
                var request = new CreditRequest(Resource.Named(firm.Name));
                return Figure.Of("ELCC", new CapacityCredit(WithRate(study, 0.002), request).Find(OneThread));
            }

            Scenario[] cases = [new("base", study), new("failing", WithRate(study, 0.001))];
            var change = new Sweep(cases).Run(OneThread)[1].Eue;
            return new Figure("EUE", change.Mean, change.Lower, change.Upper);
        }

        var system = OneArea([Load(400)], units).With(settings => settings with { Years = 200 });
        int seeds = Studies.CoverageSeeds ?? QuickSeeds;
        double exact = Ask(system.WithMethod(Method.Convolution)).Value;
        int covered = Enumerable.Range(1, seeds).Count(seed => Ask(system.WithSeed(seed)).Holds(exact));
        TestContext.Out.WriteLine(Invariant($"nearly firm, sweep {isSweep}, {exact:G5}: {covered} of {seeds}"));
        Assert.That(covered, Is.AtLeast(FewestCovering(seeds)));
    }

    // With few seeds a right interval often covers less than 90%, so the limit is then three standard errors.
    private static double FewestCovering(int seeds)
    {
        double error = Math.Sqrt(seeds * StatedCoverage * (1 - StatedCoverage));
        return seeds >= FullSeeds ? LeastCoverage * seeds : (StatedCoverage * seeds) - (3 * error);
    }

    private static RunOptions OneThread => new() { Threads = 1 };

    private static Figure[] Run(Study study)
    {
        var pool = Simulator.Run(study, OneThread).Pool;
        Figure Of(AdequacyIndex index) =>
            new(index.Label, pool.Get(index).Mean, pool.Get(index).Lower, pool.Get(index).Upper);

        // Convolution's LOLD is that of outages that last all day.
        return
        [
            Of(HasDurations(study) ? AdequacyIndex.Lole : AdequacyIndex.Lold),
            Of(AdequacyIndex.Hlole),
            Of(AdequacyIndex.Eue),
        ];
    }

    private static Figure[] Credit(Study study)
    {
        Figure Of(CreditKind kind, AdequacyIndex index)
        {
            var request = new CreditRequest(Resource.Named("U0", oneMore: true)) { Kind = kind, Index = index };
            return Figure.Of($"{kind} by {index}", new CapacityCredit(ForSearch(study), request).Find(OneThread));
        }

        return [Of(CreditKind.Elcc, AdequacyIndex.Hlole), Of(CreditKind.Efc, AdequacyIndex.Eue)];
    }

    private static Figure[] Target(Study study)
    {
        Figure Of(AdequacyIndex index, double limit) =>
            Figure.Of(
                index.Label,
                new ReliabilityTarget(ForSearch(study), new TargetRequest(index, limit)).Find(OneThread)
            );

        return [Of(AdequacyIndex.Eue, 10), Of(AdequacyIndex.Hlole, 0.55)];
    }

    private static Figure[] Accredit(Study study)
    {
        // In one node only a class whose output varies has a rating with a sampling error.
        var profile = Series.Generate(study.Timeline.StepCount, hour => hour * 7 % 11 / 10.0);
        var windy = study with
        {
            Units = study.Units.Add(new Unit("W", "A", 5) { Profile = profile, Category = "wind" }),
        };
        var ratings = new Accreditation(windy, new AccreditationRequest()).Find(OneThread).Classes;
        var wind = ratings.Single(rating => rating.Category == "wind");
        return [new Figure("wind", wind.Value, wind.Lower, wind.Upper)];
    }

    private static Figure[] Sweep(Study study)
    {
        var retired = study with { Units = study.Units.RemoveAt(0) };
        var found = new Sweep([new Scenario("base", study), new Scenario("retired", retired)]).Run(OneThread)[1];
        static Figure Of(string name, Difference change) => new(name, change.Mean, change.Lower, change.Upper);

        return [Of("HLOLE", found.Hlole), Of("EUE", found.Eue)];
    }

    private static bool HasDurations(Study study) => study.Units.Any(unit => unit.Durations is not null);

    private static Study ForSearch(Study study) =>
        study.With(settings => settings with { Years = HasDurations(study) ? SearchYearsWithRareOutage : SearchYears });

    private static double[] Load(double peakMw) =>
        [.. Enumerable.Range(0, Hours).Select(hour => peakMw * (0.85 + (0.15 * Math.Sin(hour * 0.27))))];

    private static Unit[] VariedUnits() =>
        [.. Enumerable.Range(0, 12).Select(number => Unit(number, 25 + (2.3 * number)))];

    private static Unit[] EqualUnits() => [.. Enumerable.Range(0, 10).Select(number => Unit(number, 50))];

    private static Unit Unit(int number, double mw) =>
        new(Invariant($"U{number}"), "A", mw) { ForcedOutageRate = 0.05, Category = number < 6 ? "gas" : "coal" };

    /// <summary>It is out in about one year in thirty, for all of it, and those years have most of the losses.</summary>
    private static Unit Large() => Unit(12, 120) with { ForcedOutageRate = 0.03, Category = "nuclear" };

    private static Unit Lasting(Unit unit) =>
        unit with
        {
            Durations = new(unit.Category == "nuclear" ? 1 / 500.0 : 1 / 5.0),
        };

    private static Study OneArea(double[][] loadsMw, Unit[] units, double[]? weights = null)
    {
        var years = loadsMw.Select(
            (_, index) => new WeatherYear(Invariant($"{index}"), Hours, Weight: weights?[index] ?? 1)
        );
        var load = Series.Generate(loadsMw.Length * Hours, hour => loadsMw[hour / Hours][hour % Hours]);
        return new Study(new Timeline(TimeSpan.FromHours(1), [.. years]), [new Area("A", load)], [.. units])
        {
            Settings = new()
            {
                Rules = Rules.Modern,
                Convergence = new() { Tolerance = Tolerance },
            },
        };
    }

    private sealed record Figure(string Name, double Value, double Lower, double Upper, double Precision = 0)
    {
        public static Figure Of(string name, SearchResult found) =>
            new(name, found.Mw, found.Lower, found.Upper, PrecisionMw);

        public bool Holds(double exact) => Lower - Precision <= exact && exact <= Upper + Precision;
    }
}
