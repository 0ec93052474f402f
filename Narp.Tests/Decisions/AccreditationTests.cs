using Narp.Core.Decisions.Ratings;
using Narp.Core.Dispatch;
using Narp.Core.Model.Planning;
using Narp.Core.Simulation;
using Narp.Tests.Generated;
using Narp.Tests.Support;

namespace Narp.Tests.Decisions;

internal sealed class AccreditationTests : ScratchTest
{
    private const int Hours = 24 * 7;
    private const int ThermalUnits = 8;
    private const double ThermalMw = 50;
    private const double ThermalRate = 0.1;
    private const double SolarMw = 40;

    private static readonly Series Sun = Series.Generate(Hours, hour =>
        0.9 * Math.Max(0, Math.Cos((hour - 13) * Math.PI / 12))
    );
    private static readonly Series Load = Series.Generate(Hours, hour =>
        255.5 + (50 * Math.Cos((hour - 17) * Math.PI / 12)) + (hour / 9.0)
    );

    private static Study OneNode =>
        new(
            Timeline.Hourly(Hours),
            [new Area("A", Load)],
            [
                .. Enumerable
                    .Range(1, ThermalUnits)
                    .Select(unit => new Unit(Invariant($"T{unit}"), "A", ThermalMw)
                    {
                        Category = "thermal",
                        ForcedOutageRate = ThermalRate,
                        Durations = new(0.1),
                    }),
                new Unit("S", "A", SolarMw) { Category = "solar", Profile = Sun },
            ]
        );

    private static Store Battery =>
        new("B", "A", 20, 50)
        {
            Category = "battery",
            ChargeEfficiency = 0.9,
            InitialStateOfCharge = 1,
        };

    [Test]
    public void OneNodeHasTheExactRatings([Values] Method method)
    {
        var found = Rate(OneNode.WithMethod(method), years: 4000).Classes;
        Assert.That(
            found.Select(rating => (rating.Category, rating.Mw)),
            Is.EqualTo(new[] { ("thermal", 400.0), ("solar", SolarMw) })
        );
        Assert.That(found[0].Value, Is.EqualTo(1 - ThermalRate).Within(1e-4));
        Studies.AssertWithinErrors(EstimateOf(found[1]), ExactSolar());
        Assert.That(found[1].LossHourOutput, Is.EqualTo(found[1].Value).Within(1e-3));
        Assert.That(found[0].LossHourOutput, method == Method.Convolution ? Is.Null : Is.Not.Null.And.LessThan(0.7));
    }

    [Test]
    public void OverAHundredSeedsTheIntervalsCoverTheExactRatings(
        [Values(Method.Hourly, Method.Sequential)] Method method
    )
    {
        double solar = ExactSolar();
        var runs = Enumerable
            .Range(1, 100)
            .Select(seed => Rate(OneNode.WithMethod(method).WithSeed(seed), years: 150).Classes)
            .ToList();
        Assert.That(runs.Count(found => found[1].Lower <= solar && solar <= found[1].Upper), Is.InRange(90, 99));
        Assert.That(
            runs.Select(found => found[0]),
            Is.All.Matches<Rating>(thermal => thermal!.Lower <= 0.9 && thermal.Upper >= 0.9)
        );
    }

    [TestCase(0)]
    [TestCase(0.2)]
    public void ABatteryRatesAsASmallOnesFirmEquivalent(double outageRate)
    {
        const double SmallShare = 0.02;
        var battery = Battery with { ForcedOutageRate = outageRate, Durations = new(0.2) };
        var study = (OneNode with { Stores = [battery] }).With(settings => settings with { Years = 4000 });
        var small = study with { Stores = [battery, (Store)battery.Scaled(SmallShare) with { Name = "small" }] };
        var credit = new CapacityCredit(
            study,
            new CreditRequest(Resource.AddedBy(small)) { Kind = CreditKind.Efc }
        ).Find();

        var rating = EstimateOf(new Accreditation(study).Find().Classes[^1]);
        double creditError = (credit.Upper - credit.Mw) / Estimate.Z95 / credit.NameplateMw!.Value;
        Studies.AssertWithinErrors(
            rating with
            {
                StandardError = double.Hypot(rating.StandardError, creditError),
            },
            credit.PercentOfNameplate!.Value / 100
        );
        Assert.That(rating.Mean, Is.InRange(0.2, 0.7), "Its energy, not its power, is what limits it.");
    }

    [Test]
    public void ByAreaItIsWhatTwoPlainRunsDifferBy()
    {
        const double AddedMw = 1e-3;
        var mesh = Studies.RandomMesh(new Random(5), hours: 100).WithRules(Rules.Modern);
        var hydro = new Unit("H", "A2", 30)
        {
            EnergyLimitMwh = 100,
            LimitPeriod = LimitPeriod.Day,
            Category = "hydro",
        };
        var study = mesh with { Units = mesh.Units.Add(hydro) };
        double baseMwh = study.Run(30).Pool.Eue.Mean;
        double SavedMwh(params IEnumerable<Unit> added) =>
            baseMwh - (study with { Units = study.Units.AddRange(added) }).Run(30).Pool.Eue.Mean;

        double peaksMw = study.Areas.Sum(area => area.PeakMw!.Value);
        double yardstickMwh = SavedMwh(
            study.Areas.Select(area => new Unit(area.Name, area.Name, AddedMw * area.PeakMw!.Value / peaksMw))
        );
        double[] expected =
        [
            SavedMwh((Unit)hydro.Scaled(AddedMw / 30) with { Name = "more" }) / yardstickMwh,
            .. study.Areas.Select(area => SavedMwh(new Unit("more", area.Name, AddedMw)) / yardstickMwh),
        ];
        var found = Rate(study, years: 30, new() { ByArea = true })
            .ByArea.Where(rating => rating.Category != "other units");
        Assert.That(found.Select(rating => rating.Value), Is.EqualTo(expected).Within(Leeway.OfSolver));
        Assert.That(expected.Max() - expected.Min(), Is.GreaterThan(0.2));
    }

    [Test]
    public void NeitherEpisodesNorThreadsChangeARating()
    {
        int rated = 0;
        Studies.ForAll(40, random =>
        {
            var study = new StudyGenerator(random, mayRound: false, areaLimit: 3).Draw();
            study = study.With(settings => settings with { Rules = Rules.Modern, Solver = Solver.OrTools, Years = 8 });
            var request = new AccreditationRequest { ByArea = random.Next(2) == 0 };
            Rating[] RatingsBy(Tuning tuning, int threads)
            {
                var found = new Accreditation(study, request, tuning).Find(new() { Threads = threads });
                return [.. found.Classes, .. found.ByArea];
            }

            Rating[] usual;
            try
            {
                usual = RatingsBy(Tuning.Usual, threads: 1);
            }
            catch (StudyException)
            {
                // It has too few losses.
                return;
            }

            rated++;
            var whole = RatingsBy(new Tuning { UsesShortcuts = false }, threads: 1);
            Assert.That(
                usual.Select(rating => rating.Value),
                Is.EqualTo(whole.Select(rating => rating.Value)).Within(1e-4)
            );
            Assert.That(RatingsBy(Tuning.Usual, threads: 3), Is.EqualTo(usual));
        });
        Assert.That(rated, Is.AtLeast(20));
    }

    // Otherwise the test above would compare the screens with themselves.
    [Test]
    public void WithoutShortcutsAPairedSimulationDispatchesEveryStep([Values] bool usesShortcuts)
    {
        var tuning = new Tuning { UsesShortcuts = usesShortcuts };
        var system = new CheckedStudy(OneNode with { Stores = [Battery] }, SettingOverrides.None, tuning);
        var increments = Increment.Of(ResourceGroup.Of(system.Plan), peakShares: [1], byArea: false);
        var plan = new IncrementPlan(system, system.Study, increments, sizeMw: 0.01);
        using var counter = new StepCounter(plan);
        var loop = new StepLoop(counter, plan.Factory.NewSampler());
        var outcome = new YearOutcome();
        loop.Run(new Stretch(0, Hours), loop.StartYear(1, warmedUp: null, outcome), outcome);
        Assert.That(counter.Steps, usesShortcuts ? Is.InRange(1, Hours / 2) : Is.EqualTo(Hours));
    }

    // Generated studies in which an increment bears on hours after the system's last loss.
    [TestCase(75)]
    [TestCase(462)]
    public void EpisodesMissNothingThatAnIncrementPutsOff(int seed)
    {
        var study = new StudyGenerator(new Random(seed), mayRound: false).Draw();
        study = study.With(settings => settings with { Rules = Rules.Modern, Solver = Solver.OrTools, Years = 8 });
        IEnumerable<double> RatingsBy(Tuning tuning) =>
            new Accreditation(study, new() { ByArea = true }, tuning).Find().ByArea.Select(rating => rating.Value);

        Assert.That(RatingsBy(Tuning.Usual), Is.EqualTo(RatingsBy(new Tuning { UsesShortcuts = false })).Within(1e-4));
    }

    [Test]
    public void AtTheStandardTheLoadIsThatOfTheTarget()
    {
        var study = OneNode.WithMethod(Method.Convolution);
        var found = new Accreditation(study, new() { AtStandard = true }).Find();
        var scaled = study with { Areas = [new Area("A", Load.Times(found.LoadScale!.Value))] };
        Assert.That(scaled.ExactPool().Lold.Mean, Is.InRange(0.03, 0.1));
        Assert.That(
            (scaled with { Areas = [new Area("A", scaled.Areas[0].Load.Times(1.0001))] }).ExactPool().Lold.Mean,
            Is.GreaterThan(0.1)
        );
        Assert.That(found.Classes[1].Value, Is.EqualTo(ExactSolar(found.LoadScale.Value)).Within(Leeway.OfSolver));
    }

    [Test]
    public void TheCommandWritesItsFiles()
    {
        var study = OneNode with { Stores = [Battery with { Category = "=battery" }] };
        string[] accredit = ["accredit", Write(study), "--years", "200", "--out", Scratch("out")];
        var told = Cli.Succeed(accredit);
        var ratings = Schemas.Checked(Scratch("out"), "accredit").At("ratings").EnumerateArray().ToList();
        Assert.That(
            ratings.Select(rating => rating.Number("rating")),
            Is.EqualTo(Rate(study, 200).Classes.Select(rating => rating.Value))
        );
        Assert.That(ratings.Select(rating => rating.At("area").GetString()), Is.All.Null);
        Assert.That(told.Errors, Does.Contain("rating: year 1 of"));

        Cli.Succeed([.. accredit, "--by", "area"]);
        Assert.That(Schemas.Checked(Scratch("out"), "accredit").Number("ratings.3.rating"), Is.EqualTo(1));
        Assert.That(File.ReadLines(Scratch("out", "accredit.csv")).ElementAt(3), Does.StartWith("\"'=battery\",A,"));

        string exact = Cli.Succeed([.. accredit, "--method", "convolution"]).Errors;
        Assert.That(exact, Does.Contain("cannot dispatch '=battery'"));
        Assert.That(Schemas.Checked(Scratch("out"), "accredit").At("ratings").GetArrayLength(), Is.EqualTo(2));
    }

    [Test]
    public void ASystemWithoutLossesIsRefused()
    {
        string study = Write(OneNode with { Areas = [new Area("A", 10)] });
        Assert.That(
            Cli.Refuse("accredit", study, "--years", "20"),
            Does.Contain("too few to rate").And.Contain("--at-standard")
        );
        Assert.That(Path.Combine(study, "results", "accredit.json"), Does.Not.Exist);
    }

    private static AccreditationResult Rate(Study study, int years, AccreditationRequest? request = null) =>
        new Accreditation(study.With(settings => settings with { Years = years }), request).Find(new() { Threads = 1 });

    private static Estimate EstimateOf(Rating rating) =>
        new(rating.Value, (rating.Upper - rating.Value) / Estimate.Z95);

    /// <summary>The sun's mean, weighted by the binomial chance of a loss.</summary>
    private static double ExactSolar(double loadScale = 1)
    {
        double Chance(int hour) =>
            Enumerable
                .Range(0, ThermalUnits + 1)
                .Where(up => (up * ThermalMw) + (SolarMw * Sun[hour]) < loadScale * Load[hour])
                .Sum(up => MathNet.Numerics.Distributions.Binomial.PMF(1 - ThermalRate, ThermalUnits, up));

        var hours = Enumerable.Range(0, Hours);
        return hours.Sum(hour => Chance(hour) * Sun[hour]) / hours.Sum(Chance);
    }

    private sealed class StepCounter(IncrementPlan plan)
        : PairedPolicy(plan.BaseCase, Array.ConvertAll(plan.Increments, plan.CaseOf))
    {
        public int Steps { get; private set; }

        protected override void BeginStep(int step) => Steps++;

        protected override void AfterStepWithLoss(int step, YearOutcome outcome) { }
    }
}
