using Narp.Tests.Support;

namespace Narp.Tests.Answers;

/// <summary>
/// A sends to C's load of 200 MW, over a tie of 150 MW and a path through B whose first tie can carry nothing. With
/// that tie open, C lacks 50 MW. Were it closed, no flow at all could leave A.
/// </summary>
internal sealed class OpenTieTests : KnownAnswerTest
{
    private const string Name = "zero-mw-tie-blocks-mesh";
    private const int Hours = 24;
    private const double ShortMw = 50;

    private static readonly Series ZeroForSixHours = Series.Generate(Hours, hour => hour < 6 ? 0 : 150);

    [Test]
    public void ATieRatedZeroIsOpenWithAWarning()
    {
        var reply = Ask("run", Name, "--years", "3");
        Assert.That(reply.Number("pool.eue.mean"), Is.EqualTo(Hours * ShortMw).Within(Leeway.OfSums));
        Assert.That(reply.Warnings, Does.Contain("ties.csv, line 2").And.Contain("write 0 for no limit"));
    }

    [Test]
    public void AProfileOpensATieInItsStepsOfZero() =>
        AssertShortHours(WithFirstTie(Rated() with { ForwardLimitMw = ZeroForSixHours, ReverseLimitMw = 0 }), 6);

    [Test]
    public void AnInterfaceOfZeroOpensItsTies()
    {
        var limit = new InterfaceLimit("B", "A", 0, ZeroForSixHours);
        AssertShortHours(WithFirstTie(Rated()) with { InterfaceLimits = [limit] }, 6);
    }

    [Test]
    public void ADeratingRuleOpensATie()
    {
        var rule = new DeratingRule(Rated().Number, ["H"], ForwardFactor: 0, BackwardFactor: 0);
        AssertShortHours(WithFirstTie(Rated()) with { DeratingRules = [rule] }, Hours);
    }

    [Test]
    public void AStateOfZeroIsOpenWhateverItsAdmittance()
    {
        static Results Run(double admittance) =>
            WithFirstTie(Rated() with { States = [new(-10, 150, 150, 0.6), new(admittance, 0, 0, 0.4)] }).Run(20);

        var pool = Run(-10).Pool;
        Assert.That(pool.Eue, Is.EqualTo(Run(0).Pool.Eue));
        Studies.AssertWithinErrors(pool.Eue, 0.4 * Hours * ShortMw);
    }

    [Test]
    public void ATieWithOneDirectionLeftStaysClosed()
    {
        var study = WithFirstTie(Rated() with { ForwardLimitMw = 0 });
        Assert.That(study.Run(1).Pool.Eue.Mean, Is.EqualTo(Hours * 200).Within(Leeway.OfSums));
    }

    [Test]
    public void AScenarioOpensATie()
    {
        string study = Copy(Sample(Name));
        SetCell(study, "ties.csv", line: 2, column: 3, "150");
        Put("scenarios/cut/ties.csv", "FROM AREA,TO AREA,MW", "A,B,0");
        Cli.Succeed("sweep", study, "--years", "2", "--out", Scratch("out"), "--quiet");
        double eueMwh = Cli.Json(Scratch("out", "cut")).Number("pool.eue.mean");
        Assert.That(eueMwh, Is.EqualTo(Hours * ShortMw).Within(Leeway.OfSums));
    }

    [Test]
    public void ATieOfZeroIsAsGoodAsNoneInAnyMesh() => Studies.ForAll(12, random =>
        {
            var study = Studies.RandomMesh(random, Hours).WithRules(Rules.Modern);
            var (from, to) = (study.Areas[0].Name, study.Areas[^1].Name);
            var idle = new Tie(99, from, to, [new(-80, 40, 40, 1)]) { ForwardLimitMw = 0, ReverseLimitMw = 0 };
            double expectedMwh = study.Run(2).Pool.Eue.Mean;
            double foundMwh = (study with { Ties = study.Ties.Add(idle) }).Run(2).Pool.Eue.Mean;
            Assert.That(foundMwh, Is.EqualTo(expectedMwh).Within(Hours * Leeway.OfSolver));
        });

    private static Tie Rated() => SampleStudy(Name).Ties[0] with { States = [new(-10, 150, 150, 1)] };

    private static Study WithFirstTie(Tie tie)
    {
        var study = SampleStudy(Name);
        return study with { Ties = study.Ties.SetItem(0, tie) };
    }

    private static void AssertShortHours(Study study, int hours)
    {
        // Flows are found only by the full dispatch, so asking for them turns the screens off.
        Study[] both = [study, study.With(settings => settings with { Series = Quantities.Flow })];
        var eueMwh = both.Select(each => each.Run(1).Pool.Eue.Mean);
        Assert.That(eueMwh, Is.All.EqualTo(hours * ShortMw).Within(Leeway.OfSums));
    }
}
