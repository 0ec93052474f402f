using Narp.Tests.Support;

namespace Narp.Tests.Input;

/// <summary>The small studies of Samples/downloads, whose files have the layouts of real downloads.</summary>
internal sealed class DownloadTests : ScratchTest
{
    [TestCase("dates-dropped/isone", "dates-dropped/control")]
    [TestCase("dates-dropped/pandas-index", "dates-dropped/control")]
    [TestCase("dates-dropped/yyyymmdd", "dates-dropped/control")]
    [TestCase("time-heading-unknown/aemo", "time-heading-unknown/control")]
    [TestCase("entsoe/as-exported", "entsoe/mended")]
    public void ItGivesTheFiguresOfItsControl(string study, string control)
    {
        Assert.That(Read(study).Study.Run(3).Figures(), Is.EqualTo(Read(control).Study.Run(3).Figures()));
        Assert.That(StartOf(Read(study).Study), Is.EqualTo(StartOf(Read(control).Study)));
    }

    [TestCase("dates-dropped/isone", "2018-07-02 00:00", 168, 60)]
    [TestCase("time-heading-unknown/aemo", "2024-01-01 00:00", 576, 5)]
    [TestCase("time-heading-unknown/entsoe-utc", "2024-01-01 00:00", 192, 15)]
    [TestCase("time-heading-unknown/newest-first", "2020-06-15 00:00", 48, 60)]
    [TestCase("hour-ending-shift/study", "2020-03-07 00:00", 71, 60)]
    [TestCase("hour-ending-shift/with-profile", "2020-03-07 00:00", 71, 60)]
    [TestCase("ercot-dst-row/study", "2020-10-31 00:00", 73, 60)]
    [TestCase("ninja-comment-lines/study", "2019-01-01 00:00", 48, 60)]
    [TestCase("entsoe/as-exported", "2019-03-30 00:00", 71, 60)]
    [TestCase("period-above-24/rts", "2020-01-01 00:00", 576, 5)]
    [TestCase("period-above-24/minute-column", "2020-01-01 00:00", 96, 30)]
    [TestCase("gap-in-unused-profile/study", "2019-01-01 00:00", 48, 60)]
    [TestCase("long-layout-and-wrong-line/day-per-row", "2019-01-01 00:00", 72, 60)]
    [TestCase("long-layout-and-wrong-line/hr-end", "2019-01-01 00:00", 336, 60)]
    [TestCase("long-layout-and-wrong-line/nyiso", "2019-01-01 00:00", 336, 60)]
    [TestCase("long-layout-and-wrong-line/pjm", "2019-01-01 00:00", 24, 60)]
    [TestCase("workbook-not-seen/study", "2019-01-01 00:00", 48, 60)]
    public void ItHasItsStepsFromTheFirstRow(string name, string start, int stepCount, int stepMinutes)
    {
        var study = Read(name).Study;
        Assert.That(StartOf(study), Is.EqualTo(start));
        Assert.That(study.Timeline.StepCount, Is.EqualTo(stepCount));
        Assert.That(study.Timeline.Step.TotalMinutes, Is.EqualTo(stepMinutes));
        Assert.That(study.Areas[0].Load[0], Is.EqualTo(700));
    }

    [TestCase("dates-dropped/isone-gap", "line 50, column 1 (Date): there is a gap", "2018-07-04 00:00")]
    [TestCase("profile-times-unchecked/ninja", "from 2018-12-31 16:00", "from 2019-01-01 00:00")]
    [TestCase("profile-times-unchecked/one-time-column", "have no zone", "TIME ZONE")]
    [TestCase("ditto-marks", "ZZUD.csv, line 3, column 15", "quotation mark")]
    [TestCase("unknown-owner", "ZZOD.csv, line 2, column 5", "'Z', which is no area")]
    [TestCase("small-messages/other-year", "2010-01-01", "2019-01-01")]
    public void ItIsRefusedWithTheCause(string study, string first, string second) =>
        Assert.That(Cli.Refuse("check", PathOf(study)), Does.Contain(first).And.Contain(second));

    [TestCase("utc-days/utc", "in UTC", "TIME ZONE")]
    [TestCase("outliers/spike-10x", "at 2021-06-16 18:00", "It is the year's PEAK")]
    [TestCase("outliers/two-hour-spike", "from 2021-06-16 18:00 through 2021-06-16 19:00", "It is the year's PEAK")]
    [TestCase("outliers/zero-run", "from 2021-06-16 16:00 through 2021-07-07 11:00 is zero", "does not set the peak")]
    [TestCase("several-years-as-one/two-years", "17,520 hours", "WEATHER YEARS")]
    [TestCase("small-messages/no-units", "no units", "nothing generates")]
    [TestCase("stub-weather-year/step2", "'2019' has only 5 hours", "left out")]
    public void ItIsWarnedOf(string study, string first, string second)
    {
        var messages = Read(study).Warnings.Select(warning => warning.Message);
        Assert.That(
            messages.Where(message => message.Contains(first, StringComparison.Ordinal)),
            Has.One.Contains(second)
        );
    }

    [Test]
    public void ASoundLoadIsNotWarnedOf() => Assert.That(Read("outliers/clean").Warnings, Is.Empty);

    [TestCase("stub-weather-year/step1", 10)]
    [TestCase("stub-weather-year/step2", 10)]
    [TestCase("dates-dropped/yyyymmdd", 7)]
    [TestCase("utc-days/local", 1)]
    public void ItHasItsDaysOfLoss(string study, double days) =>
        Assert.That(Read(study).Study.Run(20).Pool.Lole.Mean, Is.EqualTo(days));

    [TestCase("utc-days/utc", "TIME ZONE", "America/Denver", 1)]
    [TestCase("utc-days/utc", "TIME ZONE", "-06:00", 1)]
    [TestCase("utc-days/utc", "TIME ZONE", "UTC", 2)]
    [TestCase("several-years-as-one/two-years", "WEATHER YEARS", "yes", 10)]
    public void ASettingMendsIt(string name, string setting, string value, double days)
    {
        string study = Copy(PathOf(name));
        string[] lines = File.ReadAllLines(Path.Combine(study, "ZZMC.csv"));
        Put("ZZMC.csv", $"{lines[0]},{setting}", $"{lines[1]},{value}");
        var loaded = StudyReader.Read(study);
        Assert.That(loaded.Study.Run(20).Pool.Lole.Mean, Is.EqualTo(days));
        Assert.That(loaded.Warnings.Where(warning => warning.IsSerious), Is.Empty);
    }

    [Test]
    public void ALossInLocalTimeKeepsItsMonthAndHour()
    {
        const int July = 6;
        double[] hours = Read("daylight-saving").Study.Run(1).HoursByMonthAndHour();
        Assert.That(hours[July * 24], Is.EqualTo(1));
        Assert.That(hours.Sum(), Is.EqualTo(1));
    }

    [Test]
    public void CheckShowsWhatItUnderstood()
    {
        string output = Cli.Succeed("check", PathOf("time-heading-unknown/entsoe-utc")).Output;
        string squeezed = string.Join(' ', output.Split(' ', StringSplitOptions.RemoveEmptyEntries));
        double[] loadMw = Read("time-heading-unknown/entsoe-utc").Study.Areas[0].Load.Values.ToArray();
        Assert.That(squeezed, Does.Contain("load A loads.csv A UTC 15 min"));
        Assert.That(squeezed, Does.Contain("load A 2024-01-01 00:00 2024-01-02 23:45 2024-01-01 "));
        Assert.That(squeezed, Does.Contain(Invariant($"{loadMw.Max():N1} MW {loadMw.Sum() / 4:N0} MWh")));
    }

    private static string PathOf(string name) =>
        Path.Combine(Repository.Root, "Narp.Tests", "Samples", "downloads", name);

    private static LoadedStudy Read(string name) => StudyReader.Read(PathOf(name));

    private static string StartOf(Study study) => Invariant($"{study.Timeline.WeatherYears[0].Start:yyyy-MM-dd HH:mm}");
}
