using Narp.Tests.Support;

namespace Narp.Tests.Answers;

internal sealed class ReserveTests
{
    private const int Hours = 48;

    private static readonly Settings Modern = new() { Rules = Rules.Modern, Network = NetworkModel.Transport };
    private static readonly Series CityLoad = Series.Generate(Hours, hour => hour == 18 ? 100 : 50);
    private static readonly Series Wind = Series.Generate(Hours, hour => hour == 18 ? 0.1 : 0.9);

    [Test]
    public void WindAtANodeWithoutLoadCountsAtThePoolsPeak()
    {
        Unit[] units = [new("G", "CITY", 100), new("W", "FARM", 100) { Profile = Wind }];
        var reserves = Check([new("CITY", CityLoad), new("FARM", 0)], units).Reserves;
        Assert.That(reserves[^1].MarginPercent, Is.EqualTo(10).Within(Leeway.OfSums));
        Assert.That(reserves[1].InstalledMw, Is.EqualTo(10).Within(Leeway.OfSums));
    }

    [Test]
    public void ThePoolsMarginIsThatOfOneNode() => Studies.ForAll(30, random =>
        {
            Series Draw(double unit) => Series.Generate(Hours, _ => unit * random.Next(4));

            Area[] areas = [.. "ABC".Select(name => new Area($"{name}", Draw(10 * random.Next(3))))];
            Unit[] units = [.. areas.Select(area => new Unit(area.Name, area.Name, 100) { Profile = Draw(0.25) })];
            var whole = new Area("ALL", Series.Generate(Hours, hour => areas.Sum(area => area.Load[hour])));
            var expected = Check([whole], [.. units.Select(unit => unit with { Area = whole.Name })]).Reserves[^1];
            Assert.That(Check(areas, units).Reserves[^1], Is.EqualTo(expected));
        });

    [Test]
    public void AUnitWithAProfileIsInstalledDuringItsMaintenance()
    {
        var wind = new Unit("W", "CITY", 100) { Profile = Wind, Maintenance = new(IsFixed: true, 1, 1, 0, 0) };
        var study = Check([new("CITY", CityLoad)], [new("G", "CITY", 100), wind]);
        Assert.That(study.Reserves[0].InstalledMw, Is.EqualTo(110));
        Assert.That(study.WeeklyMargins(0).Single(), Is.EqualTo(new WeekMargin(1, 100, 10, 0)));
    }

    [Test]
    public void ATargetByPeakMovesTheSumOfPeaksAndGivesTheCoincidentMargin()
    {
        // The peaks add up to 200 MW and the pool's is 150 MW. At twice the load, two hours each lack 10 MW.
        var other = new Area("TOWN", Series.Generate(Hours, hour => hour == 8 ? 100 : 50));
        var study = Check([new("CITY", CityLoad), other], [new("G", "CITY", 290)]).Study;
        var request = new TargetRequest(AdequacyIndex.Eue, 20) { Lever = Lever.Peak };
        var found = new ReliabilityTarget(study.WithMethod(Method.Convolution), request).Find();
        Assert.That(found.Mw, Is.EqualTo(400).Within(0.1));
        Assert.That(found.Reserve.PeakMw, Is.EqualTo(300).Within(0.1));
    }

    private static CheckedStudy Check(Area[] areas, Unit[] units) =>
        new(new Study(Timeline.Hourly(Hours), [.. areas], [.. units]) { Settings = Modern });
}
