using Narp.Tests.Support;
using NodaTime;

namespace Narp.Tests.Input;

/// <summary>
/// One study, written in random layouts and zones, gives the clean study or a refusal that names the cause.
/// </summary>
internal sealed class LayoutProperties : ScratchTest
{
    private const int UsualCases = 200;
    private const int LatestChangeHour = 4;

    // csharpier-ignore
    private static readonly string[] Zones =
    [
        "America/Chicago", "America/St_Johns", "Europe/Berlin", "Europe/London", "Europe/Athens", "Australia/Sydney",
        "Asia/Tokyo", "Pacific/Auckland",
    ];

    private static readonly string[] Areas = ["NORTH", "SOUTH"];

    private static int Cases =>
        int.TryParse(Environment.GetEnvironmentVariable("NARP_GENERATED"), out int count) ? count : UsualCases;

    [Test]
    public void AnyLayoutGivesTheCleanStudy()
    {
        int refused = 0;
        Studies.ForAll(Cases, random =>
        {
            var example = WriteExample(random, givesZone: true);
            try
            {
                AssertIsClean(StudyReader.Read(Scratch("study")).Study, example);
            }
            catch (StudyException refusal)
            {
                // A few days may fit both orders of day and month.
                Assert.That(refusal.Message, Does.Contain("the day or the month could come first"), example.Layouts);
                refused++;
            }
        });
        Assert.That(refused, Is.LessThan(Cases / 50));
    }

    [Test]
    public void WithoutTheZoneItIsCleanOrAsksForIt()
    {
        int clean = 0;
        Studies.ForAll(Cases, random =>
        {
            var example = WriteExample(random, givesZone: false);
            try
            {
                var loaded = StudyReader.Read(Scratch("study"));
                if (
                    !loaded.Warnings.Any(warning =>
                        warning.IsSerious && warning.Message.Contains("TIME ZONE", StringComparison.Ordinal)
                    )
                )
                {
                    AssertIsClean(loaded.Study, example, knowsZone: false);
                    clean++;
                }
            }
            catch (StudyException refusal)
            {
                Assert.That(refusal.Message, Does.Contain("TIME ZONE").Or.Contain("could come first"), example.Layouts);
            }
        });
        Assert.That(clean, Is.GreaterThan(Cases / 10));
    }

    [Test]
    public void ARowThatIsMissingRepeatedOrGarbledIsRefusedAtItsFile() => Studies.ForAll(Cases, random =>
        {
            var example = WriteExample(random, givesZone: true);
            string file = Directory
                .GetFiles(Scratch("study"), "*", SearchOption.AllDirectories)
                .Order()
                .Shuffled(random)
                .First(path => File.ReadLines(path).Count() > example.Times.Count);
            File.WriteAllLines(file, Damaged([.. File.ReadLines(file)], random));
            try
            {
                // The damage may lie outside the study's times, or in one of two columns of times.
                var loaded = StudyReader.Read(Scratch("study"));
                if (
                    !loaded.Warnings.Any(warning => warning.Message.Contains("standard time", StringComparison.Ordinal))
                )
                {
                    AssertIsClean(loaded.Study, example);
                }
            }
            catch (StudyException refusal)
            {
                Assert.That(refusal.Problems.Select(problem => problem.Line), Has.All.GreaterThan(0), refusal.Message);
            }
        });

    private static List<string> Damaged(List<string> lines, Random random)
    {
        int index = random.Next(lines.Count / 3, 2 * lines.Count / 3);
        string line = lines[index];
        lines.RemoveAt(index);
        string[][] replacements =
        [
            [],
            [line, line],
            [line.Insert(1, "x?")],
        ];
        lines.InsertRange(index, replacements[random.Next(replacements.Length)]);
        return lines;
    }

    /// <summary>A value of its own for each name and step, which the finer rows of a profile repeat.</summary>
    private static double ValueAt(string name, Instant time, Instant start, Duration step)
    {
        int index = (int)Math.Floor((time - start) / step) + 1000;
        return name == "wind" ? index * 37 % 97 / 100.0 : 500 + name[0] + (index * 53 % 1009 / 10.0);
    }

    private static void AssertIsClean(Study study, Example example, bool knowsZone = true)
    {
        var timeline = study.Timeline;
        var steps = Enumerable.Range(0, timeline.StepCount).ToArray();
        var localTimes = example.Times.Select(time => time.InZone(example.Zone).ToDateTimeUnspecified());

        // Periods that count on through a clock change show its day, but only the zone knows its hour.
        DateTime Known(DateTime time) => knowsZone || time.Hour > LatestChangeHour ? time : time.Date;

        var readTimes = steps.Select(step => timeline.TimeOf(timeline.WeatherYears[0], step));
        Assert.That(readTimes.Select(Known), Is.EqualTo(localTimes.Select(Known)), example.Layouts);

        (string Name, Series Values)[] all =
        [
            .. study.Areas.Select(area => (area.Name, area.Load)),
            ("wind", study.Units[1].Profile!),
        ];
        foreach (var (name, values) in all)
        {
            var expected = example.Times.Select(time => example.ValueAt(name, time));
            Assert.That(
                steps.Select(step => values[step]),
                Is.EqualTo(expected).Within(Leeway.OfSums),
                $"{name}: {example.Layouts}"
            );
        }
    }

    private static List<Instant> Between(Instant start, Instant end, Duration step) =>
        [.. Enumerable.Range(0, (int)((end - start) / step)).Select(index => start + (step * index))];

    /// <summary>Half of the examples have a clock change, if the zone has any.</summary>
    private static LocalDate FirstDay(Random random, DateTimeZone zone)
    {
        var day = new LocalDate(random.Next(2010, 2031), 1, 1).PlusDays(random.Next(365));
        var period = zone.AtStartOfDay(day).GetZoneInterval();
        return period.HasEnd && random.Next(2) == 0 ? period.IsoLocalEnd.Date.PlusDays(-random.Next(1, 3)) : day;
    }

    private Example WriteExample(Random random, bool givesZone)
    {
        var zone = DateTimeZoneProviders.Tzdb[Zones[random.Next(Zones.Length)]];

        // Newfoundland is half an hour off UTC's hours, so only half hours are the same steps on both clocks.
        var step = Duration.FromMinutes(zone.Id == "America/St_Johns" || random.Next(3) == 0 ? 30 : 60);
        var day = FirstDay(random, zone);
        var times = Between(zone.AtStartOfDay(day).ToInstant(), zone.AtStartOfDay(day.PlusDays(4)).ToInstant(), step);
        var example = new Example(zone, times, (name, time) => ValueAt(name, time, times[0], step));

        if (Directory.Exists(Scratch("study")))
        {
            Directory.Delete(Scratch("study"), recursive: true);
        }

        Put("units.csv", "NAME,AREA,MW,FOR,PROFILE", "Coal,NORTH,600,0.1,", "Farm,SOUTH,900,0,wind");
        Put("settings.csv", "SETTING,VALUE", givesZone ? $"TIME ZONE,{zone.Id}" : "seed,1");
        string layouts = WriteLoads(random, example, step) + WriteProfile(random, example, step);
        return example with { Layouts = $"{zone.Id} from {day:yyyy-MM-dd}; {layouts}" };
    }

    private string WriteLoads(Random random, Example example, Duration step)
    {
        string[][] groups =
            random.Next(3) == 0
                ?
                [
                    [Areas[0]],
                    [Areas[1]],
                ]
                : [Areas];
        string layouts = "";
        foreach (string[] names in groups)
        {
            var layout = new RandomLayout(random, example.Zone, step);
            while (layout.NeedsWholeDays && layout.IsUtc)
            {
                layout = new RandomLayout(random, example.Zone, step);
            }

            string file = groups.Length == 1 ? "loads.csv" : $"loads/{names[0].ToLowerInvariant()}.csv";
            string[] headings = groups.Length == 1 ? names : ["Actual Load"];
            double ValueOf(string heading, Instant time) =>
                example.ValueAt(names[Array.IndexOf(headings, heading)], time);

            Put(file, layout.Lines(example.Times, headings, ValueOf));
            layouts += $"{file}: {layout}; ";
        }

        return layouts;
    }

    /// <summary>It may be finer than the load, and has whole days of its own clock around it.</summary>
    private string WriteProfile(Random random, Example example, Duration loadStep)
    {
        var step = loadStep / random.Next(1, 3);
        var layout = new RandomLayout(random, example.Zone, step);
        var clock = layout.IsUtc ? DateTimeZone.Utc : example.Zone;
        var firstDay = example.Times[0].InZone(clock).Date.PlusDays(-random.Next(3));
        var lastDay = example.Times[^1].InZone(clock).Date.PlusDays(random.Next(3));
        var times = Between(
            clock.AtStartOfDay(firstDay).ToInstant(),
            clock.AtStartOfDay(lastDay.PlusDays(1)).ToInstant(),
            step
        );
        Put(
            random.Next(2) == 0 ? "profiles.csv" : "profiles/download.csv",
            layout.Lines(times, ["wind", "sun"], example.ValueAt)
        );
        return $"profile: {layout}";
    }

    private sealed record Example(DateTimeZone Zone, List<Instant> Times, Func<string, Instant, double> ValueAt)
    {
        public string Layouts { get; init; } = "";
    }
}
