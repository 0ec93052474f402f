using System.Text.Json;
using Narp.Console.Display;
using Narp.Tests.Support;

namespace Narp.Tests.Focusing;

internal sealed class FocusedCommandTests : ScratchTest
{
    private static readonly string[] Focused = ["--sampling", "focused"];
    private static readonly TinySystem Rare = new() { OutageRate = 0.0015, PeakMw = 100 };
    private static readonly TinySystem WithStore = new()
    {
        StoreMwh = 60,
        HotYearMw = 20,
        ColdFactor = 3,
    };

    [Test]
    public void ResumingAndPartsGiveTheFilesOfOneRun([Values] bool outagesLast)
    {
        string study = outagesLast ? Write(WithStore.ToStudy()) : Repository.Study("two_area");
        string whole = RunInto("whole", study, [.. Focused, "--years", "9", "--threads", "1"]);

        string resumed = RunInto("resumed", study, [.. Focused, "--years", "4", "--threads", "3"]);
        Cli.Succeed("resume", resumed, "--years", "9");
        AssertSameResults(resumed, whole);

        string PartOf(string part) =>
            Path.Combine(RunInto(part[..1], study, [.. Focused, "--years", "9", "--part", part]), Snapshot.FileName);
        Cli.Succeed("merge", PartOf("1/2"), PartOf("2/2"), "--out", Scratch("merged"));
        AssertSameResults(Scratch("merged"), whole);
    }

    [Test]
    public void WhatNeedsWholeYearsIsThatOfAPlainRunAndIsMarked()
    {
        string study = Repository.Study("two_area");
        string[] options = ["--rules", "modern", "--years", "12", "--events"];
        string plain = RunInto("plain", study, options);
        string events = File.ReadAllText(Path.Combine(plain, "events.csv"));
        string years = File.ReadAllText(Path.Combine(plain, "by-year.csv"));
        var plainJson = Cli.Json(plain);

        // It replaces the plain run, whose Fortran report must not stay behind.
        string focused = RunInto("plain", study, [.. options, .. Focused]);
        var json = Cli.Json(focused);
        string?[] marked = [.. json.At("ofPlainYears").EnumerateArray().Select(name => name.GetString())];
        Assert.That(
            marked,
            Is.SupersetOf(["events", "eventDays", "cvar", "by-year.csv", "events.csv"]).And.No.Member("eue")
        );
        foreach (string key in marked.OfType<string>().Where(name => !name.EndsWith(".csv", StringComparison.Ordinal)))
        {
            Assert.That(json.At($"pool.{key}").ToString(), Is.EqualTo(plainJson.At($"pool.{key}").ToString()), key);
        }

        Assert.That(File.ReadAllText(Path.Combine(focused, "events.csv")), Is.EqualTo(events));
        Assert.That(File.ReadAllText(Path.Combine(focused, "by-year.csv")), Is.EqualTo(years));
        Assert.That(
            File.ReadAllLines(Path.Combine(focused, "by-area.csv")),
            Has.Some.Match("^pool,Pool,cvar,.*,yes$").And.Some.Match("^pool,Pool,eue,.*,no$")
        );
        Assert.That(File.Exists(Path.Combine(focused, "output.txt")), Is.False);
    }

    [Test]
    public void AVeryRareLossConvergesInFewYearsAndItsMonthsKeepTheirErrors()
    {
        var results = (SampledResults)Simulator.Run(Rare.ToStudy());
        var january = results.Pool.Months().First();
        Assert.That(results.Converged);
        Assert.That(results.Years, Is.InRange(40, 100));
        Assert.That(results.Pool.Lold.Mean, Is.EqualTo(Rare.Exact()[0]).Within(4 * results.Pool.Lold.StandardError));
        Assert.That(january.Lold.StandardError, Is.EqualTo(results.Pool.Lold.StandardError).Within(1e-6).Percent);
        Assert.That(results.Steps().Select(risk => risk.Chance.StandardError), Is.All.Positive);
    }

    [Test]
    public void CreditAndTargetsAgreeWithConvolution(
        [Values(
            "credit --unit RT0901",
            "credit --unit RT0901 --kind efc",
            "target --lold 0.001",
            "target --eue 50 --by peak"
        )]
            string command
    )
    {
        Cli.Succeed("init", Scratch("rts"), "--example", "rts79");
        string[] words = command.Split(' ');
        JsonElement Answer(params string[] options)
        {
            Cli.Succeed([words[0], Scratch("rts"), .. words[1..], .. options, "--out", Scratch("out")]);
            return JsonDocument.Parse(File.ReadAllText(Scratch("out", $"{words[0]}.json"))).RootElement;
        }

        double exactMw = Answer("--method", "convolution").Number("mw");
        var found = Answer([.. Focused, "--method", "hourly"]);
        double halfWidthMw = (found.Number("upper") - found.Number("lower")) / 2;
        Assert.That(halfWidthMw, Is.InRange(0, 10));
        Assert.That(found.Number("mw"), Is.EqualTo(exactMw).Within(2 * halfWidthMw));
    }

    // The risk with the resource is thousands of times lower than without it, or the other way round.
    [TestCase(CreditKind.Efc, 800, 0.0001)]
    [TestCase(CreditKind.Elcc, 800, 0.0001)]
    [TestCase(CreditKind.Elcc, 250, 0.02)]
    public void TheCreditOfAResourceThatChangesTheRiskEntirelyIsExact(CreditKind kind, double mw, double rate)
    {
        var load = Series.Generate(24 * 7, hour => 340 + (60 * Math.Sin(hour * Math.PI / 12)));
        var study = new Study(
            Timeline.Hourly(24 * 7),
            [new Area("A1", load)],
            Studies.Units([(mw, rate), .. Enumerable.Repeat((100.0, 0.01), 6)])
        );
        CreditResult Credit(Study variant) =>
            new CapacityCredit(variant, new CreditRequest(Resource.Named("U0")) { Kind = kind }).Find();

        double exactMw = Credit(study.WithMethod(Method.Convolution)).Mw;
        var found = Credit(study.With(settings => settings with { Sampling = SamplingMode.Focused, Years = 200 }));
        Assert.That(found.Upper - found.Lower, Is.LessThan(0.1 * exactMw));
        Assert.That(found.Mw, Is.EqualTo(exactMw).Within(found.Upper - found.Lower));
    }

    [Test]
    public void WithCertainLossNoFigureIsImpossible([Range(1, 4)] int seed)
    {
        var study = (WithStore with { PeakMw = 600 }).ToStudy().WithSeed(seed);
        var results = study.Run(5);
        Assert.That(results.Pool.Lold.Mean, Is.InRange(12, 14));
        Assert.That(results.Pool.Popm.Mean, Is.InRange(0, 1));
        Assert.That(results.Steps().Select(risk => risk.Chance.Mean), Is.All.AtMost(1));
    }

    [Test]
    public void AStoreThatCannotRefillIsWarnedOfAndGetsMoreYears()
    {
        var study = new TinySystem { StoreMwh = 90 }.ToStudy();
        var results = Simulator.Run(study with { Stores = [study.Stores[0] with { ChargeMw = 0 }] });
        Assert.That(results.Warnings.Select(warning => warning.Message), Has.Some.Contain("'S' spent"));
        Assert.That(results.Years, Is.AtLeast(1000));
    }

    [Test]
    public void ItIsRefusedUnderTheFortransRules() =>
        Assert.That(
            Cli.Refuse([
                "run",
                Repository.Study("two_area"),
                "--rules",
                "fortran",
                .. Focused,
                "--out",
                Scratch("out"),
            ]),
            Does.Contain("focused sampling").And.Contain("--rules modern")
        );

    [Test]
    public void ALongPlainRunIsToldOfIt()
    {
        StudyRun Run(SamplingMode sampling) =>
            StudyRun.Start(
                new CheckedStudy(Rare.ToStudy().With(settings => settings with { Sampling = sampling, Years = 5000 }))
            );

        var plain = Run(SamplingMode.Plain);
        Assert.That(Pace.Notice(plain, TimeSpan.FromSeconds(5)), Is.Null);
        Assert.That(
            Pace.Notice(plain, TimeSpan.FromMinutes(6)),
            Does.Contain("about 6 minutes").And.Contain("5,000 years").And.Contain("--sampling focused")
        );
        Assert.That(
            Pace.Notice(Run(SamplingMode.Focused), TimeSpan.FromHours(3)),
            Does.Contain("3 hours").And.Not.Contain("--sampling")
        );
    }
}
