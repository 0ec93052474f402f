using System.Text.Json;
using Narp.Tests.Support;

namespace Narp.Tests.Console;

/// <summary>Each error in MW is the standard deviation of that answer over 60 other seeds.</summary>
internal sealed class CreditTests : ScratchTest
{
    private static string Rts79 => Repository.Study("rts79");

    [TestCase("elcc", 247.97, 0.84)]
    [TestCase("efc", 224.99, 1.76)]
    public void AThirdLargeUnitHasItsKnownCredit(string kind, double mw, double errorMw)
    {
        string[] options = [Rts79, "--unit", "A03201", "--marginal", "--kind", kind];
        Assert.That(Ask("credit", [.. options, "--method", "convolution"]).Number("mw"), Is.EqualTo(mw).Within(0.005));
        var sampled = Ask("credit", [.. options, "--years", "4000"]);
        AssertNear(sampled, mw, errorMw);
        Assert.That(sampled.At("trials").GetArrayLength(), Is.InRange(3, 7));
    }

    [Test]
    public void AUnitThatNeverFailsIsWorthItsCapacity(
        [Values("elcc", "efc")] string kind,
        [Values("eue", "lole")] string index,
        [Values("hourly", "convolution")] string method
    )
    {
        var study = Studies.Stored("rts79");
        string augmented = Write(study with { Units = study.Units.Add(new Unit("FIRM01", "A1", 100)) });
        var credit = Ask(
            "credit",
            Rts79,
            augmented,
            "--kind",
            kind,
            "--index",
            index,
            "--method",
            method,
            "--years",
            "200",
            "--area",
            "A1",
            "--max",
            "500"
        );
        Assert.That(
            new[] { credit.Number("lower"), credit.Number("mw"), credit.Number("upper") },
            Is.All.EqualTo(100).Within(1e-6)
        );
    }

    [Test]
    public void TheIntervalCoversTheTruthAsOftenAsItSays()
    {
        const int Seeds = 60;
        var study = Studies.Stored("rts79");
        int covered = Enumerable
            .Range(1, Seeds)
            .Count(seed =>
            {
                var seeded = study.With(settings => settings with { Seed = seed, Years = 150 });
                var answer = Elcc(
                    seeded,
                    seeded with
                    {
                        Units = seeded.Units.Add(seeded.Units[^1] with { Name = "THIRD" }),
                    }
                );
                return answer.Lower <= 247.97 && 247.97 <= answer.Upper;
            });
        Studies.AssertWithinErrors(new Estimate(covered, Math.Sqrt(Seeds * 0.95 * 0.05)), 0.95 * Seeds);
    }

    [Test]
    public void AStoresCreditDoesNotFallAsItsDurationGrows()
    {
        var study = Studies.Stored("rts79").With(settings => settings with { Years = 300 }) with
        {
            Units = [.. Narp.Input.Examples.Rts79.Units("A1", "RT", withDurations: true)],
        };
        double[] credits =
        [
            .. ((int[])[1, 2, 4, 8]).Select(hours =>
                Elcc(study, study with { Stores = [new Store("S", "A1", 200, 200 * hours)] }).Mw
            ),
        ];
        Assert.That(credits, Is.Ordered.And.All.InRange(1, 200));
    }

    [Test]
    public void WhatCannotBeAnsweredIsSaidPlainly()
    {
        var study = Studies.Stored("rts79");
        string safe = Write(study with { Areas = [study.Areas[0] with { PeakMw = 2000 }] });
        string[] common = ["--unit", "A03201", "--years", "100", "--out", Scratch("out")];
        Assert.That(
            Cli.Refuse(["credit", Rts79, "--max", "50", .. common]),
            Does.Contain("--max does not bracket the answer")
        );
        Assert.That(
            Cli.Refuse(["credit", safe, "--marginal", .. common]),
            Does.Contain("too little risk").And.Match(@"About \d+ years would do")
        );
        Assert.That(Cli.Refuse(["credit", Rts79, "--area", "A1=0.5", .. common]), Does.Contain("add up to 0.5"));
        Assert.That(File.Exists(Scratch("out", "credit.json")), Is.False);
    }

    // A peak of 2,394 MW gives RTS-79 an HLOLE of 0.293049; 3,135 MW gives an EUE of 7,326.63. The stored load is rounded to 0.1 MW.
    [TestCase("--hlole", "0.293049", 2394, 4.6)]
    [TestCase("--eue", "7326.63", 3135, 0.8)]
    public void ThePeakThatMeetsAStandardIsFound(string index, string standard, double peakMw, double errorMw)
    {
        var exact = Ask("target", Rts79, index, standard, "--by", "peak", "--method", "convolution");
        Assert.That(exact.Number("mw"), Is.EqualTo(peakMw).Within(0.5));
        Assert.That(exact.Number("reserveMarginPercent"), Is.EqualTo(100 * (3405 - peakMw) / peakMw).Within(0.05));
        AssertNear(Ask("target", Rts79, index, standard, "--by", "peak", "--years", "2000"), peakMw, errorMw);
    }

    [Test]
    public void TheCapacityFoundJustMeetsTheStandard()
    {
        double mw = Ask("target", Rts79, "--lole", "0.1", "--method", "convolution").Number("mw");
        Assert.That(WithFirm(mw).Lole.Mean, Is.AtMost(0.1));
        Assert.That(WithFirm(mw - 0.01).Lole.Mean, Is.GreaterThan(0.1));
    }

    [Test]
    public void TheLeastCostCapacityCostsLeast()
    {
        string[] prices = ["--capacity-cost", "80000", "--voll", "20000"];
        var target = Ask("target", [Rts79, .. prices, "--method", "convolution"]);
        double Cost(double mw) => (80_000 * mw) + (20_000 * WithFirm(mw).Eue.Mean);
        double best = target.Number("mw");
        Assert.That(
            target.Number("totalCost"),
            Is.EqualTo(Cost(best)).Within(1).And.LessThan(Cost(best - 1)).And.LessThan(Cost(best + 1))
        );

        // An area that nothing can reach adds loss hours that capacity in the other cannot save, and must not move the answer.
        var study = Studies.Stored("rts79");
        string divided = Write(
            study with
            {
                Areas = study.Areas.Add(new Area("ISLE", Series.Generate(8760, hour => hour < 50 ? 1 : 0))),
            }
        );
        AssertNear(Ask("target", [divided, .. prices, "--area", "A1", "--years", "2000"]), best, errorMw: 1.77);
    }

    [Test]
    public void CostAccountsForAllDemand()
    {
        Cli.Succeed("init", Scratch("study"), "--example", "rts79");
        var cost = Ask("cost", Scratch("study"));
        double demandMwh = Cli.Json(RunInto("exact", Scratch("study"), "--method", "convolution"))
            .Number("pool.reserve.demandMwh");
        Assert.That(cost.Number("outputMwh") + cost.Number("eue"), Is.EqualTo(demandMwh).Within(1e-3));
        Assert.That(cost.Number("units.0.cost"), Is.EqualTo(50 * 0.99 * 8760).Within(1e-3));
    }

    /// <summary>The error is known beforehand, so that a wide interval cannot excuse a wrong answer. The interval must match it.</summary>
    private static void AssertNear(JsonElement answer, double exactMw, double errorMw)
    {
        Studies.AssertWithinErrors(new Estimate(answer.Number("mw"), errorMw), exactMw);
        Assert.That(
            (answer.Number("upper") - answer.Number("lower")) / (2 * Estimate.Z95),
            Is.EqualTo(errorMw).Within(35).Percent
        );
    }

    private static CreditResult Elcc(Study study, Study augmented) =>
        new CapacityCredit(study, new CreditRequest(Resource.AddedBy(augmented))).Find();

    private static Indices WithFirm(double mw)
    {
        var study = Studies.Stored("rts79").With(settings => settings with { Method = Method.Convolution });
        return Simulator.Run(study with { Units = study.Units.Add(new Unit("FIRM01", "A1", mw)) }).Pool;
    }

    private JsonElement Ask(string command, params string[] arguments)
    {
        Cli.Succeed([command, .. arguments, "--out", Scratch("out"), "--quiet"]);
        return Cli.Json(Scratch("out"), command + ".json");
    }
}
