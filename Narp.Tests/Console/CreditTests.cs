using System.Text.Json;
using Narp.Tests.Support;

namespace Narp.Tests.Console;

/// <summary>Each error in MW is the standard deviation of that answer over 60 other seeds.</summary>
internal sealed class CreditTests : ScratchTest
{
    private const double ThirdUnitElccMw = 247.97;
    private const double HalfLastDigitMw = 0.005;
    private const double RoundOffMw = 1e-6;

    /// <summary>For a year's sum of energy or of cost.</summary>
    private const double SumRoundOff = 1e-3;

    private static string Rts79 => Repository.Study("rts79");

    [TestCase("elcc", ThirdUnitElccMw, 0.84)]
    [TestCase("efc", 224.99, 1.76)]
    public void AThirdLargeUnitHasItsKnownCredit(string kind, double mw, double errorMw)
    {
        string[] options = [Rts79, "--unit", "A03201", "--marginal", "--kind", kind];
        var exact = Ask("credit", [.. options, "--method", "convolution"]);
        Assert.That(exact.Number("mw"), Is.EqualTo(mw).Within(HalfLastDigitMw));

        var sampled = Ask("credit", [.. options, "--years", "4000"]);
        AssertNear(sampled, mw, errorMw);
        Assert.That(sampled.At("trials").GetArrayLength(), Is.InRange(3, 9));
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
        string[] question = ["--kind", kind, "--index", index, "--area", "A1", "--max", "500"];
        var credit = Ask("credit", [Rts79, augmented, .. question, "--method", method, "--years", "200"]);
        Assert.That(credit.Number("mw"), Is.EqualTo(100).Within(RoundOffMw));

        // A few MW more or less change too few of the sampled days to be told from none.
        double[] ends = [credit.Number("lower"), credit.Number("upper")];
        if (index == "lole" && method == "hourly")
        {
            Assert.That(credit.Number("mw"), Is.InRange(ends[0], ends[1]));
            var trialsMw = credit.At("trials").EnumerateArray().Select(trial => trial.Number("mw"));
            Assert.That(ends, Is.SubsetOf(trialsMw));
        }
        else
        {
            Assert.That(ends, Is.All.EqualTo(100).Within(RoundOffMw));
        }
    }

    [Test]
    public void TheIntervalCoversTheTruthAsOftenAsItSays()
    {
        var study = Studies.Stored("rts79");
        bool Covers(int seed)
        {
            var seeded = study.With(settings => settings with { Seed = seed, Years = 150 });
            var third = seeded.Units[^1] with { Name = "THIRD" };
            var answer = Elcc(seeded, seeded with { Units = seeded.Units.Add(third) });
            return answer.Lower <= ThirdUnitElccMw && ThirdUnitElccMw <= answer.Upper;
        }

        int seeds = Cli.Count(30, 20);
        int covered = Enumerable.Range(1, seeds).Count(Covers);
        Studies.AssertWithinErrors(new Estimate(covered, Math.Sqrt(seeds * 0.95 * 0.05)), 0.95 * seeds);
    }

    [Test]
    public void AStoresCreditDoesNotFallAsItsDurationGrows()
    {
        var units = Narp.Input.Examples.Rts79.Units("A1", "RT", withDurations: true);
        var stored = Studies.Stored("rts79") with { Units = [.. units] };
        var study = stored.With(settings => settings with { Years = 300 });
        double CreditMw(int hours) => Elcc(study, study with { Stores = [new Store("S", "A1", 200, 200 * hours)] }).Mw;

        double[] credits = [CreditMw(1), CreditMw(2), CreditMw(4), CreditMw(8)];
        Assert.That(credits, Is.Ordered.And.All.InRange(1, 200));
    }

    [Test]
    public void WhatCannotBeAnsweredIsSaidPlainly()
    {
        var study = Studies.Stored("rts79");
        string safe = Write(study with { Areas = [study.Areas[0] with { PeakMw = 2000 }] });
        string Refusal(params string[] arguments) =>
            Cli.Refuse(["credit", .. arguments, "--unit", "A03201", "--years", "100", "--out", Scratch("out")]);

        Assert.That(Refusal(Rts79, "--max", "50"), Does.Contain("--max does not bracket the answer"));
        Assert.That(
            Refusal(safe, "--marginal"),
            Does.Contain("too little risk").And.Match(@"About \d+ years would do")
        );
        Assert.That(Refusal(Rts79, "--area", "A1=0.5"), Does.Contain("add up to 0.5"));
        Assert.That(File.Exists(Scratch("out", "credit.json")), Is.False);
    }

    // A peak of 2,394 MW gives RTS-79 an HLOLE of 0.293049; 3,135 MW gives an EUE of 7,326.63.
    // The stored load is rounded to 0.1 MW.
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
        double totalCost = target.Number("totalCost");
        Assert.That(totalCost, Is.EqualTo(Cost(best)).Within(1));
        Assert.That(totalCost, Is.LessThan(Cost(best - 1)).And.LessThan(Cost(best + 1)));

        // An area that nothing can reach adds loss hours that capacity in the other cannot save.
        // They must not move the answer.
        var study = Studies.Stored("rts79");
        var isle = new Area("ISLE", Series.Generate(8760, hour => hour < 50 ? 1 : 0));
        string divided = Write(study with { Areas = study.Areas.Add(isle) });
        AssertNear(Ask("target", [divided, .. prices, "--area", "A1", "--years", "2000"]), best, errorMw: 1.77);
    }

    [Test]
    public void CostAccountsForAllDemand()
    {
        Cli.Succeed("init", Scratch("study"), "--example", "rts79");
        var cost = Ask("cost", Scratch("study"));
        var exact = Cli.Json(RunInto("exact", Scratch("study"), "--method", "convolution"));
        double demandMwh = exact.Number("pool.reserve.demandMwh");
        Assert.That(cost.Number("outputMwh") + cost.Number("eue"), Is.EqualTo(demandMwh).Within(SumRoundOff));
        Assert.That(cost.Number("units.0.cost"), Is.EqualTo(50 * 0.99 * 8760).Within(SumRoundOff));
    }

    /// <summary>
    /// The error is known beforehand, so that a wide interval cannot excuse a wrong answer. The interval must match it.
    /// </summary>
    private static void AssertNear(JsonElement answer, double exactMw, double errorMw)
    {
        Studies.AssertWithinErrors(new Estimate(answer.Number("mw"), errorMw), exactMw);
        double impliedErrorMw = (answer.Number("upper") - answer.Number("lower")) / (2 * Estimate.Z95);
        Assert.That(impliedErrorMw, Is.EqualTo(errorMw).Within(35).Percent);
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
