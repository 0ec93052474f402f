using Narp.Tests.Support;

namespace Narp.Tests.Intervals;

/// <summary>Weather years taken in turn, against each weather year run alone and against plain formulas.</summary>
internal sealed class WeatherStrataTests : ScratchTest
{
    private const int Hours = 24;

    [TestCase("1 1 1", 7, "0 1 2 0 1 2 0")]
    [TestCase("3 0 1", 12, "0 2 0 2 0 0 0 0 0 2 0 0")]
    public void EachComesTwiceAndThenByItsWeight(string weights, int years, string expected)
    {
        var study = Steady([.. weights.Split(' ').Select(weight => (Parse(weight), 90.0))]);
        var order = Sampled(study, years).ByYear(0).Select(year => year.WeatherYear);
        Assert.That(string.Join(' ', order), Is.EqualTo(expected));
    }

    [Test]
    public void OneRoundIsExactWhereNothingElseIsRandom([Values] bool isFocused)
    {
        // One of 36 weather years is 100 MW short for an hour.
        var study = Steady([.. Enumerable.Range(0, 36).Select(year => (1.0, year == 30 ? 200.0 : 90))])
            .With(settings => settings with { Sampling = isFocused ? SamplingMode.Focused : SamplingMode.Plain });
        var results = (SampledResults)Simulator.Run(study);
        var eue = results.Pool.Eue;
        Assert.That((results.Years, results.Converged, results.IsExact), Is.EqualTo((36, true, true)));
        Assert.That(new[] { eue.Mean, eue.Lower, eue.Upper }, Is.All.EqualTo(100.0 / 36).Within(Leeway.OfSums));
        Assert.That(results.Verdict.Upper, Is.EqualTo(1.0 / 36).Within(Leeway.OfSums));
    }

    [Test]
    public void ARunTooShortForThemAllSaysSoAndItsIntervalAllowsForTheRest()
    {
        var study = Steady([(1, 150), (1, 150), (1, 150), (1, 150), (1, 150), (1, 150), (6, 90)]);
        var results = Sampled(study, 6);
        Assert.That(results.Warnings.Single(warning => warning.IsSerious).Message, Does.Contain("too short"));
        Assert.That(results.Converged, Is.False);
        Assert.That(0.5, Is.InRange(results.Pool.Lold.Lower, results.Pool.Lold.Upper));
    }

    [Test]
    public void ARunGoesOnUntilARareWeatherYearHasBeenJudged()
    {
        var study = WithOutages(Steady([(0.999, 95), (0.001, 300)]))
            .With(settings => settings with { Convergence = new() { Tolerance = 0.5 } });
        var results = (SampledResults)Simulator.Run(study);
        Assert.That(results.Converged);
        Assert.That(results.ByYear(0).Count(year => year.WeatherYear == 1), Is.EqualTo(60));
    }

    [Test]
    public void TheErrorIsThatOfAStratifiedSample()
    {
        double[] weights = [0.7, 0.28, 0.02];
        var results = Sampled(WithOutages(Steady([(weights[0], 95), (weights[1], 120), (weights[2], 300)])), 157);
        double mean = 0;
        double variance = 0;
        foreach (var years in results.ByYear(0).GroupBy(year => year.WeatherYear, year => year.Eue))
        {
            double ownMean = years.Average();
            double ownVariance = years.Sum(mwh => Math.Pow(mwh - ownMean, 2)) / (years.Count() - 1);
            mean += weights[years.Key] * ownMean;
            variance += weights[years.Key] * weights[years.Key] * ownVariance / years.Count();
        }

        var eue = results.Pool.Eue;
        double[] means = [eue.Mean, results.Convergence.Mean, results.ByYear(0).Sum(year => year.Weight * year.Eue)];
        Assert.That(means, Is.All.EqualTo(mean).Within(Leeway.OfSums));
        double[] errors =
        [
            eue.StandardError,
            results.Convergence.StandardError,
            results.Pool.Months().First().Eue.StandardError,
        ];
        Assert.That(errors, Is.All.EqualTo(Math.Sqrt(variance)).Within(Leeway.OfSolver));
    }

    [Test]
    public void TheTailCountsWeatherYearsByWeight()
    {
        // Of the worst 5% of years, two fifths lose 200 MWh and the rest 50.
        var pool = Sampled(Steady([(0.9, 90), (0.08, 150), (0.02, 300)]), 3).Pool;
        Assert.That(pool.Get(AdequacyIndex.ValueAtRisk), Is.EqualTo(new Estimate(50, 0)));
        Assert.That(
            pool.Get(AdequacyIndex.ConditionalValueAtRisk).Mean,
            Is.EqualTo((0.4 * 200) + (0.6 * 50)).Within(Leeway.OfSums)
        );
    }

    [Test]
    public void EveryTableIsTheWeightedMeanOfTheWeatherYearsRunAlone() => Studies.ForAll(cases: 20, random =>
        {
            (double Weight, double PeakMw)[] years =
            [
                .. Enumerable
                    .Range(0, random.Next(2, 6))
                    .Select(_ => (random.Next(1, 50) * 1.0, random.Next(90, 200) * 1.0)),
            ];
            double[][] alone = [.. years.Select(year => Tables(Sampled(TwoAreas(Steady([year])), 1)))];
            double WeightedMean(int figure) =>
                years.Zip(alone, (year, figures) => year.Weight * figures[figure]).Sum()
                / years.Sum(year => year.Weight);

            double[] found = Tables(Sampled(TwoAreas(Steady(years)), years.Length + random.Next(20)));
            Assert.That(found, Is.EqualTo(found.Select((_, figure) => WeightedMean(figure))).Within(Leeway.OfSolver));
        });

    [Test]
    public void TheFortransReportAgreesWithTheWeightedMeans()
    {
        string folder = RunInto("out", Write(Steady([(0.99, 90), (0.01, 1300)])), "--years", "4");
        Assert.That(Cli.Json(folder).Number("pool.eue.mean"), Is.EqualTo(12).Within(Leeway.OfSums));
        Assert.That(File.ReadAllText(Path.Combine(folder, "output.txt")), Does.Match(@"AV\s+0\.010\s+1200\.00\s+12\."));
    }

    [Test]
    public void EverySearchAcceptsOneExactRound()
    {
        var study = Steady([(3, 120), (1, 160)]).With(settings => settings with { Years = 2 });

        // With x MW more, EUE is 0.75 (20 - x) + 0.25 (60 - x) up to 20 MW.
        var target = new ReliabilityTarget(study, new TargetRequest(AdequacyIndex.Eue, 20)).Find();
        Assert.That(new[] { target.Mw, target.Lower, target.Upper }, Is.All.EqualTo(10).Within(0.01));

        var peaker = new Unit("P", "A", 5) { Profile = Series.Generate(2 * Hours, hour => hour < Hours ? 1 : 0) };
        var both = study with { Units = study.Units.Add(peaker with { Category = "peaker" }) };
        var credit = new CapacityCredit(both, new CreditRequest(Resource.Named("P")) { Kind = CreditKind.Efc }).Find();
        Assert.That(new[] { credit.Mw, credit.Lower, credit.Upper }, Is.All.EqualTo(0.75 * 5).Within(0.01));

        var rating = new Accreditation(both, new AccreditationRequest())
            .Find()
            .Classes.Single(found => found.Category == "peaker");
        Assert.That(new[] { rating.Value, rating.Lower, rating.Upper }, Is.All.EqualTo(0.75).Within(0.001));

        var change = new Sweep([new Scenario("base", study), new Scenario("more", both)]).Run()[1].Eue;
        Assert.That(new[] { change.Mean, change.Lower, change.Upper }, Is.All.EqualTo(-0.75 * 5).Within(Leeway.OfSums));
    }

    [Test]
    public void AnIndexHasTheIntervalOfTheStandardOnIt([Values(8, 300)] int years, [Values] bool isFocused)
    {
        StandardIndex[] judged =
        [
            StandardIndex.Lold,
            StandardIndex.Lole,
            StandardIndex.Hlole,
            StandardIndex.Neue,
            StandardIndex.Events,
        ];
        var study = WithOutages(Steady([(2, 95), (1, 60)])) with
        {
            Standards = [.. judged.Select(index => new Standard(index, Limit: 1))],
        };
        var results = Sampled(
            study.With(settings => settings with { Sampling = isFocused ? SamplingMode.Focused : SamplingMode.Plain }),
            years
        );
        foreach (var verdict in results.Standards)
        {
            var index = results.Pool.Get(verdict.Index);
            Assert.That(
                new[] { verdict.Lower, verdict.Upper },
                Is.EqualTo(new[] { index.Lower, index.Upper }).Within(Leeway.OfSolver),
                verdict.Description
            );
        }

        Assert.That(
            (results.Verdict.Lower, results.Verdict.Upper),
            Is.EqualTo((results.Pool.Lold.Lower, results.Pool.Lold.Upper))
        );
    }

    [Test]
    public void NoSearchBoundsItsAnswerInLessThanOneRound()
    {
        var store = new Store("S", "A", 10, 10) { InitialStateOfCharge = 1, Category = "battery" };
        var plain = Steady([.. Enumerable.Repeat((1.0, 120.0), 9), (1, 400)])
            .With(settings => settings with { Years = 9 });
        var study = plain with { Stores = [store] };

        var target = new ReliabilityTarget(study, new TargetRequest(AdequacyIndex.Eue, 5)).Find();
        var credit = new CapacityCredit(study, new CreditRequest(Resource.Named("S"))).Find();
        bool[] areOpen = [target.IsLowerOpen, target.IsUpperOpen, credit.IsLowerOpen, credit.IsUpperOpen];
        Assert.That(areOpen, Is.All.True);
        Assert.That(target.Warnings.Select(warning => warning.Message), Has.Some.Contains("too short"));

        var ratings = new Accreditation(study, new AccreditationRequest()).Find().Classes;
        Assert.That(ratings.Select(rating => rating.Upper - rating.Lower), Is.All.AtLeast(1));

        // More load adds nothing in the first nine weather years, and 30 MWh in the tenth.
        var loaded = Steady([.. Enumerable.Repeat((1.0, 120.0), 9), (1, 430)]) with { Settings = plain.Settings };
        var change = new Sweep([new Scenario("base", plain), new Scenario("more", loaded)]).Run()[1].Eue;
        Assert.That(3, Is.InRange(change.Lower, change.Upper));
    }

    [Test]
    public void AWeatherYearOfNoWeightSetsNoPeak()
    {
        var study = Steady([(1, 90), (0, 500)]);
        Assert.That(Sampled(study, 1).Pool.Reserve.PeakMw, Is.EqualTo(90));
        var request = new TargetRequest(AdequacyIndex.Eue, 8) { Lever = Lever.Peak };
        Assert.That(new ReliabilityTarget(study, request).Find().Mw, Is.EqualTo(108).Within(0.01));
    }

    private static double Parse(string number) => double.Parse(number, CultureInfo.InvariantCulture);

    private static SampledResults Sampled(Study study, int years) => (SampledResults)study.Run(years, threads: 1);

    /// <summary>100 MW that never fail, and a load of 50 MW but for one peak hour in each weather year.</summary>
    private static Study Steady((double Weight, double PeakMw)[] years)
    {
        var weathers = years.Select(
            (year, index) => new WeatherYear(Invariant($"{index}"), Hours, Weight: year.Weight)
        );
        var load = Series.Generate(years.Length * Hours, hour => hour % Hours == 18 ? years[hour / Hours].PeakMw : 50);
        return new Study(
            new Timeline(TimeSpan.FromHours(1), [.. weathers]),
            [new Area("A", load)],
            [new Unit("G", "A", 100)]
        )
        {
            Settings = new() { Rules = Rules.Modern },
        };
    }

    private static Study WithOutages(Study study) =>
        study.With(settings => settings with { Convergence = new() { UsesEnergy = true } }) with
        {
            Units = [new Unit("G", "A", 60), new Unit("H", "A", 40) { ForcedOutageRate = 0.2 }],
        };

    private static Study TwoAreas(Study study) =>
        study.With(settings => settings with { Series = Quantities.Flow | Quantities.Shortfall }) with
        {
            Areas = study.Areas.Add(new Area("B", 10)),
            Units = study.Units.Add(new Unit("N", "B", 100)),
            Ties = [new Tie(1, "A", "B", [new(-100, 20, 20, 1)])],
            Stores = [new Store("S", "A", 10, 15)],
            EmergencySteps = [new EmergencyStep("appeal", "A", 5)],
        };

    private static double[] Tables(SampledResults results)
    {
        AdequacyIndex[] means = [.. AdequacyIndex.Headline, AdequacyIndex.Events, AdequacyIndex.Popm];
        return
        [
            .. results.Places.SelectMany(place => means.Select(index => place.Get(index).Mean)),
            .. results.Pool.Months().SelectMany(month => new[] { month.Lold.Mean, month.Eue.Mean }),
            .. results.Pool.Emergency.SelectMany(use => new[] { use.Days.Mean, use.Mwh.Mean }),
            .. results.Ties().Select(tie => tie.HoursAtLimit.Mean),
            .. results.Series(Quantities.Flow | Quantities.Shortfall).Select(point => point.Value.Mean),
            .. results.MeanStoredMwh(),
            .. results.HoursByMonthAndHour(),
            results.Steps().Sum(step => step.Mwh.Mean),
            results.ByWeatherYear().Sum(weather => weather.LossDaysByWeek.Sum()),
        ];
    }
}
