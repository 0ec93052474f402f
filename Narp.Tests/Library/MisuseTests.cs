namespace Narp.Tests.Library;

/// <summary>An easy mistake is refused, and never gives a plausible figure.</summary>
internal sealed class MisuseTests
{
    private static readonly Unit Unit = new("U", "A", 100) { ForcedOutageRate = 0.1 };

    private static Study Small =>
        new(Timeline.Hourly(24), [new Area("A", 50)], [Unit]) { Settings = new Settings { Years = 30 } };

    [Test]
    public void ABadSettingIsNamed()
    {
        static string Refusal(Settings settings) =>
            Assert.Throws<StudyException>(() => Simulator.Run(Small with { Settings = settings }))!.Message;

        Assert.That(Refusal(new Settings { Alpha = 95 }), Does.Contain("alpha: 95"));
        Assert.That(Refusal(new Settings { Solver = (Solver)9 }), Does.Contain("solver: 9"));
        Assert.That(Refusal(new Settings { Series = Quantities.Availability }), Does.Contain("series"));
    }

    [Test]
    public void ResultsThatTheRunDoesNotHaveAreRefused()
    {
        var results = (SampledResults)Simulator.Run(Small);
        Assert.Throws<InvalidOperationException>(() => results.Series(Quantities.Flow));
        Assert.Throws<ArgumentOutOfRangeException>(() => results.UnservedMwhExceeded(0, [5]));
        Assert.Throws<ArgumentOutOfRangeException>(() => results.ByYear(2));
    }

    [Test]
    public void PartsMustBeThoseOfTheStudy()
    {
        var study = new CheckedStudy(Small);
        var longer = new CheckedStudy(Small, SettingOverrides.None.With(Setting.Years, 300));
        Assert.Throws<StudyException>(() => StudyRun.StartPart(study, Part.Of(longer, 3, 3)));
        Assert.Throws<StudyException>(() => StudyRun.Merge(study, []));
    }

    [Test]
    public void TheLeastCostKeepsItsOwnStandard()
    {
        var request = TargetRequest.LeastCost(50_000, 10_000) with { Standard = 100 };
        Assert.Throws<StudyException>(() => _ = new ReliabilityTarget(Small, request));
    }

    [Test]
    public void AStudyThatCardsWouldChangeIsWarnedOfOrRefused()
    {
        var scratch = Directory.CreateTempSubdirectory("narp-");
        string first = Path.Combine(scratch.FullName, "first");
        string second = Path.Combine(scratch.FullName, "second");
        var lost = StudyWriter.Write(Small with { Units = [Unit with { Name = "U " }] }, first);
        Assert.That(lost.Single().Message, Does.Contain("the units exactly"));
        Assert.Throws<StudyException>(() =>
            StudyWriter.Write(Small with { Units = [Unit, Unit with { Name = "u" }] }, second)
        );
        Assert.That(Path.Exists(second), Is.False);
        scratch.Delete(recursive: true);
    }
}
