using Narp.Tests.Support;

namespace Narp.Tests.Answers;

/// <summary>The manual's table for Texas, on years that each have the same losses.</summary>
internal sealed class TexasStandardTests : ScratchTest
{
    private const string Header = "PLACE,INDEX,LIMIT,EXCEEDANCE,STRICT,HOURLY MEAN";
    private const int FirstLossHour = 4800;

    [TestCase(60, 12, 50, 1, 0)]
    [TestCase(60, 11, 100, 0, 1)]
    [TestCase(15, 48, 50, 1, 0)]
    [TestCase(15, 47, 99, 0, 0)]
    [TestCase(15, 1, 200, 0, 0)]
    [TestCase(15, 2, 200, 0, 1)]
    public void TheManualsTableStatesTheRule(int minutes, int steps, double shortMw, double tooLong, double tooLarge)
    {
        int stepsAnHour = 60 / minutes;
        int first = FirstLossHour * stepsAnHour;
        double LoadMw(int step) => step >= first && step < first + steps ? 1000 + shortMw : 600;

        var manual = File.ReadLines(Path.Combine(Repository.Root, "docs", "standard.md"));
        Put("standards.csv", manual.SkipWhile(line => line != Header).TakeWhile(line => line != "```"));
        Put(
            "loads.csv",
            ["A", .. Enumerable.Range(0, 8760 * stepsAnHour).Select(step => Invariant($"{LoadMw(step)}"))]
        );
        Put("settings.csv", "SETTING,VALUE", Invariant($"step minutes,{minutes}"));
        string study = Put("units.csv", "NAME,AREA,MW,FOR,MTTR", "G,A,1000,0,1");
        var json = Cli.Json(RunInto("out", study, "--years", "2"));
        var values = json.At("standards").EnumerateArray().Select(standard => standard.Number("value"));
        Assert.That(values, Is.EqualTo([1, tooLong, tooLarge]));
    }

    [TestCase("pool,lold,0.1,,yes,", "(STRICT)")]
    [TestCase("pool,eventHours,12,1%,,yes", "(HOURLY MEAN)")]
    public void AColumnThatWouldDoNothingIsRefused(string row, string column)
    {
        Put("standards.csv", Header, row);
        Put("loads.csv", ["A", .. Enumerable.Repeat("1", 8760)]);
        Assert.That(Cli.Refuse("check", Put("units.csv", "NAME,AREA,MW,FOR", "G,A,2,0")), Does.Contain(column));
    }

    [Test]
    public void AnHoursMeanIsThatOfItsMinutes() => Studies.ForAll(25, random =>
        {
            const int Steps = 60;
            int[] lengths = [5, 15, 20, 45];
            int minutes = lengths[random.Next(lengths.Length)];
            int offset = 15 * random.Next(4);
            var shortMw = Series.Generate(Steps, step => step == 7 || random.Next(3) == 0 ? random.Next(1, 90) : 0);
            var byHour = Enumerable.Range(0, Steps * minutes).GroupBy(minute => (offset + minute) / 60);
            double highestMw = byHour.Max(hour => hour.Sum(minute => shortMw[minute / minutes]) / 60);

            var start = new DateTimeOffset(2030, 1, 1, 0, offset, 0, TimeSpan.Zero);
            var timeline = new Timeline(TimeSpan.FromMinutes(minutes), [new WeatherYear("1", Steps, start)]);
            var area = new Area("A", Series.Generate(Steps, step => 100 + shortMw[step]));
            var standard = new Standard(StandardIndex.EventMw, highestMw) { Exceedance = 0.01, IsHourlyMean = true };
            var study = new Study(timeline, [area], [new Unit("G", "A", 100) { Durations = new(1) }])
            {
                Standards = [standard, standard with { IsStrict = true }],
            };
            Assert.That(study.Run(2).Standards.Select(verdict => verdict.Value), Is.EqualTo([0.0, 1.0]));
        });
}
