using Narp.Core.Runs.Snapshots;
using Narp.Core.Simulation;
using Narp.Tests.Support;

namespace Narp.Tests.Input;

/// <summary>Loads in each of their forms give the study that LEEI gives.</summary>
internal sealed class LoadFormTests : ScratchTest
{
    private const int LeapYear = 2020;
    private const int LeapDayOfYear = 60;
    private const int HoursPerEeiLine = 12;

    /// <summary>With its line break.</summary>
    private const int EeiLineLength = 81;

    private static readonly Study Clean = Studies.Stored("two_area");

    [TestCase("MMddyy", 2019)]
    [TestCase("MMddyyyy", 2019)]
    [TestCase("MMddyy", LeapYear)]
    [TestCase("MMddyyyy", LeapYear)]
    public void DatedFilesGiveTheLoadOfLeei(string format, int year)
    {
        var loaded = StudyReader.Read(WriteEei(format, year, LoadsOf(year)));
        Assert.That(Messages(loaded), Has.Exactly(2).Contains("next year"));

        // The stored load pads its 52 weeks with a flat day.
        Assert.That(Messages(loaded), Has.Exactly(4).Items.And.Exactly(2).Contains("stays at 11400"));
        AssertSameLoad(loaded.Study, LeapDayWarning(year));
    }

    [TestCase("yyyy-MM-dd HH:mm", LeapYear, 0)]
    [TestCase("M/d/yyyy h:mm tt", 2019, 0)]
    [TestCase("dd.MM.yyyy HH:mm", 2019, 1)]
    public void ALoadTableGivesTheLoadOfLeei(string format, int year, int firstHour)
    {
        double[][] loads = LoadsOf(year);
        string Line(int hour)
        {
            string time = TimeOf(year, hour + firstHour).ToString(format, CultureInfo.InvariantCulture);
            return Invariant($"{time},{loads[1][hour]},{loads[0][hour]}");
        }

        string study = WriteTable("Time,a2,a1", Enumerable.Range(0, loads[0].Length).Select(Line));
        AssertSameLoad(StudyReader.Read(study).Study, LeapDayWarning(year));
    }

    [Test]
    public void ALoadTableNeedsNoTimes()
    {
        double[][] loads = LoadsOf(2019);
        string study = WriteTable("a2,a1", loads[1].Zip(loads[0], (second, first) => Invariant($"{second},{first}")));
        AssertSameLoad(StudyReader.Read(study).Study);
    }

    [Test]
    public void ALeapYearMayComeWithoutItsLeapDay()
    {
        var times = HoursOf(LeapYear, 8784).Where(time => time.DayOfYear != LeapDayOfYear);
        AssertSameLoad(StudyReader.Read(WriteCleanTable(times)).Study);
    }

    [Test]
    public void LocalClockTimesAreTakenAsConsecutiveHours()
    {
        var spring = new DateTime(2019, 3, 10, 2, 0, 0);
        var autumn = new DateTime(2019, 11, 3, 1, 0, 0);
        var times = HoursOf(2019, 8760).Select(time => time >= spring && time < autumn ? time.AddHours(1) : time);

        var loaded = StudyReader.Read(WriteCleanTable(times));
        AssertSameLoad(loaded.Study, "The load has clock changes");
        Assert.That(Messages(loaded), Has.One.Contains("skips").And.One.Contains("repeats"));
    }

    [Test]
    public void FiftyTwoWeeksArePaddedWithAWarning()
    {
        string study = WriteTable("A1,A2", Enumerable.Range(1, 8736).Select(hour => Invariant($"{hour},1")));
        var plan = Planner.Make(StudyReader.Read(study).Study);
        Assert.That(plan.Warnings.Single().Message, Does.Contain("padded"));
        Assert.That(plan.Loads.BaseMw(8759, 0), Is.EqualTo(2850));
    }

    [Test]
    public void DaylightSavingHoursAreWarnedOf()
    {
        const int SpringHour = (68 * 24) + 2;
        const int AutumnHour = (309 * 24) + 1;
        double[][] loads = LoadsOf(2019);
        loads[0][SpringHour] = 0;
        loads[0][AutumnHour] *= 2;

        var loaded = StudyReader.Read(WriteEei("MMddyy", 2019, loads));
        Assert.That(
            loaded.Warnings.Select(warning => warning.ToString()),
            Has.One.Contains("line 137, column 31")
                .And.One.Contains("hour 3 of day 69 is zero")
                .And.One.Contains("It is the year's PEAK")
        );
    }

    [Test]
    public void AGapInAnEeiFileIsRefused()
    {
        string study = WriteEei("MMddyy", 2019, LoadsOf(2019));
        Edit(study, "a1.EEI", text => text.Remove(100 * EeiLineLength, EeiLineLength));
        AssertRefused(study, "line 101, column 1: the record for 2019-02-20, half 1, is expected");
    }

    [Test]
    public void AGapInALoadTableIsRefused()
    {
        string study = WriteTable(
            "Time,A1,A2",
            ["2030-01-01 00:00,1,1", "2030-01-01 01:00,1,1", "2030-01-01 03:00,1,1"]
        );
        AssertRefused(study, "loads.csv, line 4, column 1");
    }

    private static DateTime TimeOf(int year, int hour) => new DateTime(year, 1, 1).AddHours(hour);

    private static IEnumerable<DateTime> HoursOf(int year, int count) =>
        Enumerable.Range(0, count).Select(hour => TimeOf(year, hour));

    /// <summary>Each area's clean load. In a leap year, 29 February repeats the day before.</summary>
    private static double[][] LoadsOf(int year)
    {
        const int LeapDayStart = (LeapDayOfYear - 1) * 24;
        static double[] WithLeapDay(double[] load) => [.. load[..LeapDayStart], .. load[(LeapDayStart - 24)..]];

        double[][] loads = [.. Clean.Areas.Select(area => area.Load.Values.ToArray())];
        return DateTime.IsLeapYear(year) ? Array.ConvertAll(loads, WithLeapDay) : loads;
    }

    private static IEnumerable<string> Messages(LoadedStudy loaded) =>
        loaded.Warnings.Select(warning => warning.Message);

    private static string? LeapDayWarning(int year) => year == LeapYear ? "29 February is dropped" : null;

    private static void AssertSameLoad(Study study, string? expectedWarning = null)
    {
        var plan = Planner.Make(study);
        Assert.That(Fingerprint.Of(plan).Differences(Fingerprint.Of(Planner.Make(Clean))), Is.Empty);
        string? warning = plan.Warnings.SingleOrDefault()?.Message;
        Assert.That(warning, expectedWarning is null ? Is.Null : Does.Contain(expectedWarning));
    }

    private static void AssertRefused(string study, string message) =>
        Assert.That(() => StudyReader.Read(study), Throws.TypeOf<StudyException>().With.Message.Contains(message));

    private static string EeiLine(DateTime start, string format, double[] loadMw)
    {
        string date = start.ToString(format, CultureInfo.InvariantCulture);
        string half = start.Hour == 0 ? "1" : "2";
        var fields = loadMw.Select(mw => mw.ToString(CultureInfo.InvariantCulture).PadLeft(5));

        // A code with digits follows the half, so that the length of the year is not plain to see.
        return $"{date}{half}012 MW".PadRight(20) + string.Concat(fields) + "\n";
    }

    private string WriteTable(string header, IEnumerable<string> lines)
    {
        string study = Copy("two_area", pattern: "*.csv");
        File.WriteAllLines(Path.Combine(study, "loads.csv"), lines.Prepend(header));
        return study;
    }

    private string WriteCleanTable(IEnumerable<DateTime> times)
    {
        static string Line(DateTime time, int hour) =>
            Invariant($"{time:s},{Clean.Areas[0].Load[hour]},{Clean.Areas[1].Load[hour]}");

        return WriteTable("Time,A1,A2", times.Select(Line));
    }

    /// <summary>Each area's file ends with a stray record from the next year.</summary>
    private string WriteEei(string format, int year, double[][] loads)
    {
        string study = Copy("two_area", pattern: "*.csv");
        foreach (var (area, load) in loads.Index())
        {
            var halfDays = load.Chunk(HoursPerEeiLine).Append(load[..HoursPerEeiLine]);
            var lines = halfDays.Select((mw, index) => EeiLine(TimeOf(year, HoursPerEeiLine * index), format, mw));
            File.WriteAllText(Path.Combine(study, Invariant($"a{area + 1}.EEI")), string.Concat(lines));
        }

        return study;
    }
}
