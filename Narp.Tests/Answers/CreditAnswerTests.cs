using Narp.Tests.Support;

namespace Narp.Tests.Answers;

internal sealed class CreditAnswerTests : KnownAnswerTest
{
    /// <summary>A search gives a jump in risk to three decimals.</summary>
    private const double SearchPrecisionMw = 1e-3;

    // Any load above 100 MW is lost in the same hours, until it passes the next level of capacity.
    [Test]
    public void OnAPlateauTheCreditIsTheLastMwThatMeetsTheTarget([Values("convolution", "hourly")] string method)
    {
        var credit = Ask("credit", "credit-plateau", "--unit", "FIRM", "--index", "hlole", "--method", method);
        var study = SampleStudy("credit-plateau");
        double HoursWith(double addedMw)
        {
            var load = Series.Generate(24, hour => study.Areas[0].Load[hour] + addedMw);
            var loaded = study with { Areas = [new Area("A", load)] };
            return loaded.ExactPool().Hlole.Mean;
        }

        double mw = credit.Number("mw");
        Assert.That(mw, Is.AtLeast(10));
        Assert.That(HoursWith(mw - 0.01), Is.EqualTo(HoursWith(10)).And.LessThan(HoursWith(mw + 0.01)));
        Assert.That(credit.Warnings, Does.Contain("does not change this index"));
    }

    [Test]
    public void TheOtherUnitsKeepTheirWeeks()
    {
        var credit = AskExactly("credit", "credit-reshuffle", Sample("credit-reshuffle/augmented"));
        Assert.That(credit.Number("mw"), Is.InRange(4, 5));
    }

    [Test]
    public void OneMoreUnitGetsWeeksOfItsOwn()
    {
        double marginalMw = AskExactly("credit", "marginal-maintenance", "--unit", "UNT0", "--marginal").Number("mw");
        Assert.That(marginalMw, Is.EqualTo(48.8).Within(0.05));
    }

    [Test]
    public void MoreLoadHasANegativeCredit([Values("elcc", "efc")] string kind)
    {
        string moreLoad = Sample("negative-credit/more-load");
        var credit = AskExactly("credit", "negative-credit", moreLoad, "--area", "A", "--kind", kind);
        Assert.That(credit.Number("mw"), Is.EqualTo(-7).Within(SearchPrecisionMw));
        Assert.That(credit.Warnings, Does.Contain("riskier with the resource"));
    }

    [Test]
    public void ACreditSaysWhereTheLoadWentAndWarnsIfTheRiskIsElsewhere()
    {
        var local = Ask("credit", "stranded", "--unit", "NEW");
        Assert.That(local.Number("mw"), Is.EqualTo(100).Within(SearchPrecisionMw));
        Assert.That(local.Output, Does.Contain("The load was put in: B 100%."));
        Assert.That(local.Warnings, Does.Contain("the risk is mostly elsewhere, above all in 'A'"));

        var remote = Ask("credit", "stranded", "--unit", "NEW", "--area", "A", "--years", "5000");
        Studies.AssertWithinErrors(new Estimate(remote.Number("mw"), StandardError: 0.033), 0.57);
        Assert.That(remote.Warnings, Does.Not.Contain("elsewhere"));
    }

    [TestCase("storage-starts-empty", true)]
    [TestCase("storage-starts-empty/sixty-percent", false)]
    public void ASearchWarnsOfStoresThatStartEmpty(string study, bool warns)
    {
        string warnings = Ask("target", study, "--eue", "20000", "--years", "50").Warnings;
        Assert.That(warnings.Contains("Stores start each year empty", StringComparison.Ordinal), Is.EqualTo(warns));
    }

    [Test]
    public void ALimitThatDoesNotBindLeavesTheOrderOfCost() =>
        Assert.That(Ask("cost", "cost-merit-order").Number("totalCost"), Is.EqualTo(10_000).Within(Leeway.OfSolver));

    [Test]
    public void NoPlantGivesMoreThanItsPowerAllows()
    {
        var cost = Ask("cost", "cost-impossible-output");
        var units = cost.Json.At("units").EnumerateArray();
        var mwhByName = units.ToDictionary(unit => unit.At("name").ToString(), unit => unit.Number("outputMwh"));
        double[] outputsMwh = [mwhByName["DAM1"], mwhByName["DAM2"], mwhByName["GAS"]];
        Assert.That(outputsMwh, Is.EqualTo((double[])[800, 500, 700]).Within(Leeway.OfSolver));
        Assert.That(cost.Number("totalCost"), Is.EqualTo(35_000).Within(Leeway.OfSolver));
    }
}
