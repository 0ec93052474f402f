using Narp.Tests.Support;

namespace Narp.Tests.Answers;

/// <summary>The tables with a row for each step: by-hour.csv and the samples.</summary>
internal sealed class StepTableTests : KnownAnswerTest
{
    [Test]
    public void EachRowOfByHourHasItsTime([Values("hourly", "convolution")] string method)
    {
        // Each year is short at 18:00 on its days 59 and 60. Only 2028 has a day 366, and it is short then too.
        static string Row(int hour)
        {
            var time = new DateTime(2028, 1, 1).AddHours(hour);
            bool isShort = time is { Hour: 18, DayOfYear: 59 or 60 or 366 };
            return Invariant($"{time:yyyy-MM-dd HH:mm},{(isShort ? 110 : 90)}");
        }

        Put("loads.csv", ["TIME,A", .. Enumerable.Range(0, 8784 + 8760 + 8760).Select(Row)]);
        Put("settings.csv", "SETTING,VALUE", "weather years,yes");
        RunInto("out", Put("units.csv", "NAME,AREA,MW,FOR", "G,A,100,0"), "--method", method, "--years", "30");

        var rows = File.ReadLines(Scratch("out", "by-hour.csv")).Select(line => line.Split(','));
        var losses = rows.Where(row => row[0] == "pool" && row[4] != "0");
        string[] expected =
        [
            "2028-02-28T18:00:00 2 28 18 0",
            "2029-03-01T18:00:00 3 1 18 0",
            "2028-12-31T18:00:00 12 31 18 0",
        ];
        Assert.That(losses.Select(row => string.Join(' ', [row[3], .. row[8..12]])), Is.EqualTo(expected));
        var shares = losses.Select(row => double.Parse(row[12], CultureInfo.InvariantCulture));
        Assert.That(shares, Is.EqualTo([1, 2.0 / 3, 1]).Within(Leeway.OfSums));
    }

    [Test]
    public void AStepsTimeIsThatOfTheMostWeight()
    {
        static WeatherYear From(int month, double weight) =>
            new(Invariant($"{month}"), 48, new DateTimeOffset(2030, month, 1, 0, 0, 0, TimeSpan.Zero), weight);

        var timeline = new Timeline(TimeSpan.FromMinutes(30), [From(1, weight: 1), From(7, weight: 3)]);
        var study = new CheckedStudy(new Study(timeline, [new Area("A", 1)], [new Unit("G", "A", 2)]));
        Assert.That(study.UsualTimeOf(3), Is.EqualTo((new DateTime(2030, 7, 1, 1, 30, 0), 1, 0.75)));
    }

    [Test]
    public void SamplesByLevelHoldTheHoursThatHappen()
    {
        // The high level lacks 15 MW, of which the store gives 10 MW for four hours. The low level lacks nothing.
        const string ByLevel = "samples-shortfall-by-level.csv";
        const string Heading = "shortfall_mwh:A";
        Ask(
            "run",
            "samples-miss-the-event",
            "--years",
            "1",
            "--samples",
            "shortfall",
            "--samples-by-level",
            "shortfall,energy"
        );
        double[] highMwh = [.. Enumerable.Range(0, 48).Select(hour => hour < 4 ? 5.0 : 15)];
        var bothMwh = highMwh.SelectMany(mwh => new[] { 0, mwh });
        Assert.That(Column(ByLevel, Heading), Is.EqualTo(bothMwh).Within(Leeway.OfSums));
        Assert.That(Column(ByLevel, "forecast_level", "1,5,"), Is.EqualTo([1.0, 2.0]));
        Assert.That(Column(ByLevel, "weight", "1,5,"), Is.EqualTo([0.7, 0.3]));
        Assert.That(Column("samples-energy-by-level.csv", "stored_mwh:S", "1,2,"), Is.EqualTo([40.0, 20.0]));
        Assert.That(
            Column("samples-shortfall.csv", Heading),
            Is.EqualTo(highMwh.Select(mwh => 0.3 * mwh)).Within(Leeway.OfSums)
        );
    }
}
