using Narp.Core.Simulation;
using Narp.Core.Snapshots;
using Narp.Tests.Support;

namespace Narp.Tests.Input;

internal sealed class LoadFormTests : ScratchTest
{
    private static readonly Study Clean = Studies.Stored("two_area");

    [TestCase("MMddyy", 2019)]
    [TestCase("MMddyyyy", 2019)]
    [TestCase("MMddyy", 2020)]
    [TestCase("MMddyyyy", 2020)]
    public void DatedFilesGiveTheLoadOfLeei(string format, int year)
    {
        var loaded = StudyReader.Read(WriteEei(format, year, Hours(year)));
        Assert.That(
            loaded.Warnings.Select(warning => warning.Message),
            Has.Exactly(2).Items.And.All.Contains("next year")
        );
        AssertSameLoad(loaded.Study, year == 2020 ? "29 February is dropped" : null);
    }

    [TestCase("yyyy-MM-dd HH:mm", 2020, 0)]
    [TestCase("M/d/yyyy h:mm tt", 2019, 0)]
    [TestCase("dd.MM.yyyy HH:mm", 2019, 1)]
    [TestCase("", 2019, 0)]
    public void ALoadTableGivesTheLoadOfLeei(string format, int year, int firstHour)
    {
        string Time(int hour) =>
            format.Length == 0
                ? ""
                : new DateTime(year, 1, 1).AddHours(hour + firstHour).ToString(format, CultureInfo.InvariantCulture)
                    + ",";
        double[][] loads = Hours(year);
        string study = WriteTable([
            format.Length == 0 ? "a2,a1" : "Time,a2,a1",
            .. loads[0].Select((load, hour) => Invariant($"{Time(hour)}{loads[1][hour]},{load}")),
        ]);
        AssertSameLoad(StudyReader.Read(study).Study, year == 2020 ? "29 February is dropped" : null);
    }

    [Test]
    public void ALeapYearMayComeWithoutItsLeapDay()
    {
        var times = Enumerable
            .Range(0, 8784)
            .Select(hour => new DateTime(2020, 1, 1).AddHours(hour))
            .Where(time => time.DayOfYear != 60);
        var lines = times.Select(
            (time, hour) => Invariant($"{time:s},{Clean.Areas[0].Load[hour]},{Clean.Areas[1].Load[hour]}")
        );
        AssertSameLoad(StudyReader.Read(WriteTable(["Time,A1,A2", .. lines])).Study, null);
    }

    [Test]
    public void LocalClockTimesAreTakenAsConsecutiveHours()
    {
        var spring = new DateTime(2019, 3, 10, 2, 0, 0);
        var autumn = new DateTime(2019, 11, 3, 1, 0, 0);
        var times = Enumerable
            .Range(0, 8760)
            .Select(hour => new DateTime(2019, 1, 1).AddHours(hour))
            .Select(time => time >= spring && time < autumn ? time.AddHours(1) : time);
        var loaded = StudyReader.Read(
            WriteTable([
                "Time,A1,A2",
                .. times.Select(
                    (time, hour) => Invariant($"{time:s},{Clean.Areas[0].Load[hour]},{Clean.Areas[1].Load[hour]}")
                ),
            ])
        );
        AssertSameLoad(loaded.Study, null);
        Assert.That(
            loaded.Warnings.Select(warning => warning.Message),
            Has.One.Contains("skips").And.One.Contains("repeats")
        );
    }

    [Test]
    public void FiftyTwoWeeksArePaddedWithAWarning()
    {
        var plan = Planner.Make(
            StudyReader
                .Read(WriteTable(["A1,A2", .. Enumerable.Range(1, 8736).Select(hour => Invariant($"{hour},1"))]))
                .Study
        );
        Assert.That(plan.Warnings.Single().Message, Does.Contain("padded"));
        Assert.That(plan.Loads.BaseMw(8759, 0), Is.EqualTo(2850));
    }

    [Test]
    public void DaylightSavingHoursAreWarnedOf()
    {
        double[][] loads = Hours(2019);
        (loads[0][(68 * 24) + 2], loads[0][(309 * 24) + 1]) = (0, 2 * loads[0][(309 * 24) + 1]);
        string[] warnings =
        [
            .. StudyReader.Read(WriteEei("MMddyy", 2019, loads)).Warnings.Select(warning => warning.ToString()),
        ];
        Assert.That(
            warnings,
            Has.One.Contains("line 137, column 31")
                .And.One.Contains("hour 3 of day 69 is zero")
                .And.One.Contains("It is the year's PEAK")
        );
    }

    [Test]
    public void AGapInTheLoadIsRefused()
    {
        string study = WriteEei("MMddyy", 2019, Hours(2019));
        Edit(study, "a1.EEI", text => text.Remove(81 * 100, 81));
        Assert.That(
            () => StudyReader.Read(study),
            Throws
                .TypeOf<StudyException>()
                .With.Message.Contains("line 101, column 1: the record for 2019-02-20, half 1, is expected")
        );
        Array.ForEach(Directory.GetFiles(study, "*.EEI"), File.Delete);
        WriteTable(["Time,A1,A2", "2030-01-01 00:00,1,1", "2030-01-01 01:00,1,1", "2030-01-01 03:00,1,1"]);
        Assert.That(
            () => StudyReader.Read(study),
            Throws.TypeOf<StudyException>().With.Message.Contains("loads.csv, line 4, column 1")
        );
    }

    private static double[][] Hours(int year) =>
        [
            .. Clean
                .Areas.Select(area => area.Load.Values.ToArray())
                .Select(load => DateTime.IsLeapYear(year) ? [.. load[..(59 * 24)], .. load[(58 * 24)..]] : load),
        ];

    private static void AssertSameLoad(Study study, string? warning)
    {
        var plan = Planner.Make(study);
        Assert.That(Fingerprint.Of(plan).Differences(Fingerprint.Of(Planner.Make(Clean))), Is.Empty);
        Assert.That(plan.Warnings.SingleOrDefault()?.Message, warning is null ? Is.Null : Does.Contain(warning));
    }

    private string WriteTable(string[] lines)
    {
        File.WriteAllLines(Path.Combine(Copy("two_area", pattern: "*.csv"), "loads.csv"), lines);
        return Scratch("study");
    }

    private string WriteEei(string format, int year, double[][] loads)
    {
        string study = Copy("two_area", pattern: "*.csv");
        foreach (var (area, load) in loads.Index())
        {
            File.WriteAllText(
                Path.Combine(study, Invariant($"a{area + 1}.EEI")),
                string.Concat(
                    load.Concat(load[..12])
                        .Chunk(12)
                        .Select(
                            (half, index) =>
                                Invariant(
                                        $"{new DateTime(year, 1, 1).AddHours(12 * index).ToString(format, CultureInfo.InvariantCulture)}{(index % 2) + 1}012 MW"
                                    )
                                    .PadRight(20)
                                + string.Concat(half.Select(mw => Invariant($"{mw, 5}")))
                                + "\n"
                        )
                )
            );
        }

        return study;
    }
}
