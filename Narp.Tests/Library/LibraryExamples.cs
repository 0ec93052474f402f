using System.Text.RegularExpressions;

namespace Narp.Tests.Library;

/// <summary>
/// The examples of docs/library.md, word for word. They use public types only, and nothing else of the tests: CI also
/// builds this folder against the packages.
/// </summary>
internal sealed class LibraryExamples
{
    private const double StandardErrorsAllowed = 4;

    private string scratch = "";

    private static Study Rts79 => ExampleStudies.Find("rts79");

    [SetUp]
    public void MakeScratchFolder() => scratch = Directory.CreateTempSubdirectory("narp-").FullName;

    [TearDown]
    public void RemoveScratchFolder() => Directory.Delete(scratch, recursive: true);

    [Test]
    public void ReadChangeAndRun()
    {
        string folder = Path.Combine(scratch, "study");
        StudyWriter.Write(Rts79, folder);

        Study study = StudyReader.Read(folder).Study;
        var turbine = new Unit("NEW001", "RTS", capacityMw: 400) { ForcedOutageRate = 0.12 };
        Study changed = study with
        {
            Units = study.Units.Add(turbine),
            Settings = study.Settings with { Rules = Rules.Modern, Years = 2000 },
        };
        Results results = Simulator.Run(changed);
        Estimate eue = results.Pool.Eue;
        string answer = $"EUE is {eue.Mean:F0} MWh a year, {eue.Lower:F0} to {eue.Upper:F0}.";

        var figures = Regex.Matches(answer, @"\d+");
        double[] shown = [.. figures.Select(figure => double.Parse(figure.Value, CultureInfo.InvariantCulture))];
        double exactMwh = new OneNode(changed).UnservedMwh(0);
        Assert.That(shown, Is.EqualTo((double[])[eue.Mean, eue.Lower, eue.Upper]).Within(0.5));
        Assert.That(eue.StandardError, Is.InRange(0.01 * exactMwh, 0.05 * exactMwh));
        Assert.That(eue.Mean, Is.EqualTo(exactMwh).Within(StandardErrorsAllowed * eue.StandardError));
    }

    [Test]
    public void WriteAStudy([Values("cards", "system.pras")] string name)
    {
        Study study = Rts79 with { Settings = new Settings { Solver = Solver.Fortran } };
        string path = Path.Combine(scratch, name);

        IEnumerable<Problem> lost = StudyWriter.Write(study, path);

        Assert.That(lost.Select(warning => warning.Message), Has.Some.Contains("setting"));
        Assert.That(StudyReader.Read(path).Study.Units.Sum(unit => unit.NameplateMw), Is.EqualTo(3405));
        Assert.Throws<StudyException>(() => StudyWriter.Write(study, path));
    }

    [Test]
    public void ReadAllResults()
    {
        // The load exceeds the one unit by 10, 30 and 20 MW on the first day, and by 5 MW on the last.
        double[] loadMw = [.. Enumerable.Repeat(50.0, 8760)];
        loadMw[10] = 110;
        loadMw[11] = 130;
        loadMw[12] = 120;
        loadMw[^1] = 105;
        var study = new Study(Timeline.Hourly(8760), [new Area("A", Series.Of(loadMw))], [new Unit("U", "A", 100)])
        {
            Settings = new Settings { Rules = Rules.Modern, Years = 3 },
        };

        List<LossEvent> events = [];
        var options = new RunOptions { AfterYear = year => events.AddRange(year.Events()) };
        var results = (SampledResults)Simulator.Run(study, options);
        Verdict verdict = results.Verdict;
        Estimate worstYearsMwh = results.Pool.Get(AdequacyIndex.ConditionalValueAtRisk);
        Estimate eventHours = results.Pool.Get(AdequacyIndex.EventHours);
        double marginMw = results.Areas[0].Reserve.MarginMw;
        double januaryMwh = results.Pool.Months().First().Eue.Mean;

        Assert.That((verdict.Finding, verdict.DaysAYear), Is.EqualTo((Finding.Fails, 2)));
        Assert.That(Verdict.Of(results, standardDays: 2).Finding, Is.EqualTo(Finding.Meets));
        Assert.That(
            new[] { worstYearsMwh.Mean, eventHours.Mean, marginMw, januaryMwh },
            Is.EqualTo((double[])[65, 2, -30, 60]).Within(1e-9)
        );
        Assert.That(events, Has.Count.EqualTo(3 * 2 * 2).And.Member(new LossEvent(1, 0, 10, 3, 30, 60)));
        Assert.That(results.ByYear(results.Study.Pool).Select(year => year.Eue), Is.EqualTo((double[])[65, 65, 65]));
    }

    [Test]
    public void StopAndResume()
    {
        Study study = ExampleStudies.Find("three-area");
        string path = Path.Combine(scratch, Snapshot.FileName);
        using var stop = new CancellationTokenSource();
        stop.Cancel();
        var cancellation = stop.Token;

        var overrides = SettingOverrides.None.With(Setting.Seed, 7).With(Setting.Years, 20);
        StudyRun run = StudyRun.Start(new CheckedStudy(study, overrides));
        run.Simulate(new RunOptions { Cancellation = cancellation });
        run.Save(path);

        Snapshot snapshot = Snapshot.Read(path);
        var longer = snapshot.Overrides.Then(SettingOverrides.None.With(Setting.Years, 60));
        StudyRun resumed = StudyRun.Resume(new CheckedStudy(study, longer), snapshot);
        resumed.Simulate();
        Results results = resumed.Results();

        Assert.That(snapshot.Years, Is.Zero);
        Assert.Throws<InvalidOperationException>(() => run.Results());
        AssertSameBits(results, Simulator.Run(longer.ApplyTo(study)));
        Assert.Throws<StudyException>(() => StudyRun.Resume(new CheckedStudy(study), snapshot));
    }

    [Test]
    public void DivideIntoParts()
    {
        var settings = new Settings { Years = 30, Series = Quantities.Flow };
        Study study = ExampleStudies.Find("three-area") with { Settings = settings };
        string[] paths = [Path.Combine(scratch, "1.narp"), Path.Combine(scratch, "2.narp")];

        var whole = new CheckedStudy(study);
        for (int number = 1; number <= paths.Length; number++)
        {
            StudyRun part = StudyRun.StartPart(whole, Part.Of(whole, number, paths.Length));
            part.Simulate();
            part.Save(paths[number - 1]);
        }

        StudyRun merged = StudyRun.Merge(whole, paths.Select(Snapshot.Read));
        merged.Simulate();
        SampledResults results = merged.Results();

        var undivided = (SampledResults)Simulator.Run(study);
        AssertSameBits(results, undivided);
        Assert.That(results.Series(Quantities.Flow).SequenceEqual(undivided.Series(Quantities.Flow)));
        Assert.That(results.Series(Quantities.Flow).Count(), Is.EqualTo(3 * 8761));
        Assert.Throws<StudyException>(() => StudyRun.Merge(whole, [Snapshot.Read(paths[0])]));
    }

    [Test]
    public void FindACredit()
    {
        Study study = Rts79 with { Settings = new Settings { Method = Method.Convolution } };

        var request = new CreditRequest(Resource.Named("RT0901", oneMore: true)) { Kind = CreditKind.Elcc };
        CreditResult credit = new CapacityCredit(study, request).Find();

        var more = study with { Units = study.Units.Add(study.Units[^1]) };
        Assert.That(
            new OneNode(more).UnservedMwh(credit.Mw),
            Is.EqualTo(new OneNode(study).UnservedMwh(0)).Within(0.01)
        );
        Assert.That(credit.PercentOfNameplate, Is.EqualTo(credit.Mw / 4).Within(1e-9));
    }

    [Test]
    public void MeetAStandard()
    {
        Study study = Rts79 with { Settings = new Settings { Method = Method.Convolution } };

        TargetResult target = new ReliabilityTarget(study, new TargetRequest(AdequacyIndex.Eue, 100)).Find();
        TargetResult cheapest = new ReliabilityTarget(study, TargetRequest.LeastCost(50_000, 10_000)).Find();

        var node = new OneNode(study);
        double Cost(double mw) => (50_000 * mw) + (10_000 * node.UnservedMwh(-mw));
        Assert.That(node.UnservedMwh(-target.Mw), Is.EqualTo(100).Within(0.01));
        Assert.That(target.Reserve.InstalledMw, Is.EqualTo(3405 + target.Mw));
        Assert.That(cheapest.TotalCost, Is.EqualTo(Cost(cheapest.Mw)).Within(1e-4).Percent);
        Assert.That(new[] { Cost(cheapest.Mw - 2), Cost(cheapest.Mw + 2) }, Is.All.GreaterThan(Cost(cheapest.Mw)));
    }

    [Test]
    public void HoldAgainstStandards()
    {
        Study study = Rts79 with { Settings = new Settings { Method = Method.Convolution } };

        var summer = new Standard(StandardIndex.Hlole, Limit: 0.05) { Months = new MonthRange(6, 8) };
        Study held = study with { Standards = [new Standard(StandardIndex.Lold, Limit: 0.1), summer] };
        StandardVerdict verdict = Simulator.Run(held).Standards[1];
        StandardVerdict? binding = new ReliabilityTarget(held, TargetRequest.OfStandards()).Find().Binding;

        double summerHours = Simulator.Run(study).Pool.Months().Skip(5).Take(3).Sum(month => month.Hlole.Mean);
        Assert.That((verdict.Finding, verdict.Value), Is.EqualTo((Finding.Fails, summerHours)).Within(1e-9));
        Assert.That(binding?.Standard, Is.EqualTo(summer));
    }

    [Test]
    public void RateEveryClass()
    {
        var gas = new Unit("G", "A", 100) { ForcedOutageRate = 0.1, Category = "gas" };
        var study = new Study(Timeline.Hourly(10), [new Area("A", 50)], [gas]);

        AccreditationResult ratings = new Accreditation(study, new AccreditationRequest { ByArea = true }).Find();
        Rating first = ratings.Classes[0];

        Assert.That((first.Category, first.Value), Is.EqualTo(("gas", 0.9)).Within(1e-4));
    }

    [Test]
    public void CompareScenarios()
    {
        Study study = Rts79 with { Settings = new Settings { Method = Method.Convolution } };

        var retired = study with { Units = study.Units.RemoveAt(0) };
        var sweep = new Sweep([new Scenario("base", study), new Scenario("retired", retired)]);
        Difference moreMwh = sweep.Run()[1].Eue;

        double exactMwh = new OneNode(retired).UnservedMwh(0) - new OneNode(study).UnservedMwh(0);
        Assert.That(moreMwh.Mean, Is.EqualTo(exactMwh).Within(1e-6).And.Positive);
    }

    [Test]
    public void CostProduction()
    {
        var cheap = new Unit("CHEAP", "A", 100) { ForcedOutageRate = 0.1, VariableCostPerMwh = 10 };
        var dear = new Unit("DEAR", "A", 100) { VariableCostPerMwh = 50 };
        var study = new Study(Timeline.Hourly(10), [new Area("A", 150)], [dear, cheap]);

        var costing = new ProductionCosting(study);
        double totalCost = costing.TotalCost;
        Production first = costing.Units[0];

        // The cheap unit gives 90 MW on average. The dear one gives 50 MW beside it, and 100 MW while it is out.
        Assert.That((first.Unit.Name, first.Mwh), Is.EqualTo(("CHEAP", 900)).Within(1e-9));
        Assert.That(totalCost, Is.EqualTo((900 * 10) + (550 * 50)).Within(1e-6));
        Assert.That(costing.UnservedMwh, Is.EqualTo(50).Within(1e-9));
    }

    [Test]
    public void CollectResultsOfYourOwn([Values] Rules rules)
    {
        var collector = new DeepestShortfall();
        var study = ExampleStudies.Find("three-area") with
        {
            Settings = new Settings { Rules = rules, Years = 12 },
        };
        var results = Simulator.Run(study, new RunOptions { Collectors = [collector] });
        double largestMw = results.Areas[0].Get(AdequacyIndex.LargestEventMw).Mean;
        Assert.That(collector.MwByYear, Has.Count.EqualTo(12));
        Assert.That(collector.MwByYear.Max(), Is.EqualTo(largestMw).And.Positive);
        Assert.That(results.Pool.Eue.Mean, Is.EqualTo(Simulator.Run(study).Pool.Eue.Mean).Within(1e-9));
    }

    private static void AssertSameBits(Results actual, Results expected)
    {
        Assert.That(actual.Pool.Eue.Mean, Is.Positive);
        Assert.That(actual.Places.Select(place => place.All), Is.EqualTo(expected.Places.Select(place => place.All)));
    }

    private sealed class DeepestShortfall : ICollector
    {
        public List<double> MwByYear { get; } = [];

        public IYearCollector StartYear(int year) => new Year(MwByYear);

        private sealed class Year(List<double> results) : IYearCollector
        {
            private double deepestMw;

            public void Record(StepView view) => deepestMw = Math.Max(deepestMw, view.ShortfallMw[0]);

            public void Complete() => results.Add(deepestMw);
        }
    }
}
