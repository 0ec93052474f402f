using Narp.Tests.Support;

namespace Narp.Tests.Input;

/// <summary>Layouts that the random ones do not draw, and what is said of series that do not fit.</summary>
internal sealed class SeriesLayoutTests : ScratchTest
{
    private static readonly DateTime Start = new(2030, 1, 13);

    [SetUp]
    public void PutUnits() => Put("units.csv", "NAME,AREA,MW,FOR", "G,A,100,0");

    // Each pattern is a header and a row: {0} is the step's start, {1} its end, {2} its hour from 1, {3} its load.
    [TestCase("Date,HE,A", "{0:MM/dd/yyyy},HE{2:00},{3}")]
    [TestCase("Date,Hour,A", "{0:yyyy-MM-dd} 00:00:00,{2}00,{3}")]
    [TestCase("Datum von;Datum bis;Netzlast [MWh]", "{0:dd.MM.yyyy HH:mm};{1:dd.MM.yyyy HH:mm};{3}")]
    [TestCase("Datum;Anfang;Ende;A", "{0:dd.MM.yyyy};{0:HH:mm};{1:HH:mm};{3}")]
    [TestCase("one,two,A", "{1:s},{0:s},{3}")]
    [TestCase(",Hours,A", "{0:dd-MM-yyyy},{0:HH} - {1:HH},{3}")]
    [TestCase("when,A", "{0:yyyy-MM-dd HH:mm}-{1:HH:mm},{3}")]
    [TestCase("Date,Time,A", "{0:yyyy-MM-dd},{1:HH:mm},{3}")]
    [TestCase("Time,A", "{1:yyyy-MM-dd HH:mm},{3}")]
    [TestCase("YEAR,DOY,HR,A", "{0:yyyy},{0:dd},{0:HH},{3}")]
    [TestCase("Jour,Mois,Année,Heure,A", "{0:dd},janv.,{0:yyyy},{0:HH}h,{3}")]
    [TestCase("x,y,z,n,A", "{0:dd},{0:MM},{0:yyyy},{2},{3}")]
    [TestCase("stamp,A (MW)", "{0:yyyyMMddHH},{3}")]
    [TestCase("Interval,GMTIntervalEnd,A", "{1:MM/dd/yyyy HH:mm:ss},{4:MM/dd/yyyy HH:mm:ss},{3}")]
    [TestCase("Year,Month,Day,Hour,Minute,GHI", "{0:yyyy},{0:MM},{0:dd},{0:HH},30,{3}")]
    [TestCase("when,LOAD_TYPE,POS,MW", "{0:s} IST,0,3.8,{3}")]
    [TestCase("published,start,A", "2030-02-01 07:30,{0:s},{3}")]
    [TestCase("Time Stamp,Time Zone,Name,PTID,Load", "{0:MM/dd/yyyy HH:mm:ss},EST,A,61757,{3}")]
    [TestCase("MTU,Day-ahead Load Forecast [MW],Actual Total Load [MW]", "{0:s},1,{3}")]
    [TestCase(
        "Data Date,Hour Number,Local Time at End of Hour,UTC Time at End of Hour,A",
        "{0:MM/dd/yyyy},{2},{1:s},{4:s},{3}"
    )]
    public void ALayoutGivesTwoDaysOfHours(string header, string row)
    {
        string Line(int hour)
        {
            var time = Start.AddHours(hour);
            return string.Format(
                CultureInfo.InvariantCulture,
                row,
                time,
                time.AddHours(1),
                time.Hour + 1,
                700 + hour,
                time.AddHours(7)
            );
        }

        var study = Read([header, .. Enumerable.Range(0, 48).Select(Line)]).Study;
        Assert.That(study.Timeline.WeatherYears.Single().Start?.DateTime, Is.EqualTo(Start));
        Assert.That(study.Timeline.Step, Is.EqualTo(TimeSpan.FromHours(1)));
        Assert.That(study.Areas[0].Load.Values.ToArray(), Is.EqualTo(Enumerable.Range(700, 48)));
    }

    [TestCase("{0}")]
    [TestCase("HE{0:00}")]
    [TestCase("Hour {0}")]
    [TestCase("{0:00}:00")]
    public void ARowForEachDayMayHaveAColumnForTheHourThatRepeats(string label)
    {
        int hourCount = label.Contains(':', StringComparison.Ordinal) ? 24 : 25;
        var labels = Enumerable
            .Range(1, hourCount)
            .Select(hour => string.Format(CultureInfo.InvariantCulture, label, hour));
        static string Cells(int first, int count) => string.Join(',', Enumerable.Range(first, count));

        string[] lines =
        [
            $"Date,{string.Join(',', labels)}",
            $"2030-11-02,{Cells(100, 24)}",
            $"2030-11-03,{Cells(124, hourCount)}",
        ];
        var study = Read(lines).Study;
        Assert.That(study.Areas[0].Load.Values.ToArray(), Is.EqualTo(Enumerable.Range(100, 24 + hourCount)));
        Assert.That(study.Timeline.WeatherYears[0].Start?.DateTime, Is.EqualTo(new DateTime(2030, 11, 2)));
    }

    [TestCase("line 2, column 1", "when,A", "13 tammikuuta 2030 klo 0,1", "13 tammikuuta 2030 klo 1,2")]
    [TestCase("line 2, column 1", "when,A", "2030-W02-7 00:00,1", "2030-W02-7 01:00,2")]
    [TestCase("line 4, column 1", "when,A", "2030-01-13 00:00,1", "2030-01-13 01:00,2", "Total,3")]
    [TestCase("line 3, column 2", "utc,local,A", "2030-01-13 00:00,2030-01-13 01:00,1", "2030-01-13 01:00,?,2")]
    [TestCase("given twice", "Date,A", "2030-01-13,1", "2030-01-13,2")]
    [TestCase("could come first", "Time,A", "01/02/2030 00:00,1", "01/02/2030 01:00,2")]
    [TestCase(
        "different times",
        "one,two,A",
        "2030-01-13 00:00,2030-01-13 05:00,1",
        "2030-01-13 01:00,2030-01-13 06:00,2"
    )]
    [TestCase("line 3, column 2", "Time,A", "2030-01-13 00:00,1", "2030-01-13 01:00,n/a", "2030-01-13 02:00,3")]
    [TestCase("line 2, column 1", "A", "n/a", "1", "2")]
    [TestCase("no header row", "2030-01-13 00:00,1", "2030-01-13 01:00,2")]
    public void WhatCannotBeUnderstoodIsRefused(string message, params string[] lines) =>
        Assert.That(() => Read(lines), Throws.TypeOf<StudyException>().With.Message.Contains(message));

    [Test]
    public void RowsWithoutTimesAreSaidToBeHoursFromJanuary()
    {
        Put("loads.csv", "A", "1", "2");
        Assert.That(Cli.Succeed("check", Scratch("study")).Errors, Does.Contain("taken as hours from 1 January"));
    }

    [Test]
    public void AFinerAndLongerProfileIsAveragedAndCut()
    {
        Put("units.csv", "NAME,AREA,MW", "Farm,A,wind");
        Put("profiles.csv", ["Time (UTC),wind", .. Rows(new DateTime(2030, 1, 12, 18, 0, 0), 15, 16, step => step)]);
        Put("settings.csv", "SETTING,VALUE", "time zone,Asia/Kolkata");

        // Midnight in India is 18:30 UTC, the third quarter of an hour.
        var loaded = Read(["Time,A", .. Rows(Start, 60, 2, _ => 50)]);
        Assert.That(loaded.Study.Units[0].Profile!.Values.ToArray(), Is.EqualTo([3.5, 7.5]));
        Assert.That(
            loaded.Assumptions.Select(note => note.Message),
            Has.One.Contains("averaged").And.One.Contains("leaves out 2 hours")
        );
    }

    // The profile's values count its hours, from midnight on its own clock. The study starts a day later.
    [TestCase("", "Time (CET)", "Europe/London", 25)]
    [TestCase("", "Time (AEST)", "Australia/Perth", 26)]
    [TestCase("", "time_et (ET)", "America/Chicago", 25)]
    [TestCase("", "Time (CST)", "Asia/Shanghai", 24)]
    [TestCase("# All times are in UTC", "Time", "America/Chicago", 30)]
    [TestCase("# All times local (not in UTC)", "Time", "America/Chicago", 24)]
    public void AProfileIsMovedFromTheZoneThatItsTableNames(string remark, string heading, string zone, int firstHour)
    {
        Put("units.csv", "NAME,AREA,MW", "Farm,A,wind");
        Put("settings.csv", "SETTING,VALUE", $"time zone,{zone}");
        Put("profiles.csv", [remark, $"{heading},wind", .. Rows(Start.AddDays(-1), 60, 72, hour => hour)]);
        Assert.That(Read(["Time,A", .. Rows(Start, 60, 3, _ => 50)]).Study.Units[0].Profile![0], Is.EqualTo(firstHour));
    }

    [Test]
    public void ADailyProfileFollowsTheClock()
    {
        var day = new DateTime(2030, 3, 9);
        Put("units.csv", "NAME,AREA,MW", "Dam,A,water");
        Put("settings.csv", "SETTING,VALUE", "time zone,America/Chicago");
        Put("profiles.csv", ["Date,water", .. Rows(day, 24 * 60, 3, index => index)]);
        var profile = Read(["Time (UTC),A", .. Rows(day.AddHours(6), 60, 71, _ => 50)]).Study.Units[0].Profile!;
        Assert.That(
            profile.Values.ToArray().CountBy(value => value).Select(count => count.Value),
            Is.EqualTo([24, 23, 24])
        );
    }

    [Test]
    public void AFlagOrdersTheHourThatRepeats()
    {
        string[] rows = ["1,N,1", "2,Y,3", "2,N,2", "3,N,4"];
        var study = Read(["Date,Hour Ending,DSTFlag,A", .. rows.Select(row => "2030-11-03," + row)]).Study;
        Assert.That(study.Areas[0].Load.Values.ToArray(), Is.EqualTo([1, 2, 3, 4]));
    }

    [Test]
    public void AColumnMayBeFilledInEverySecondRow()
    {
        var rows = Rows(Start, 15, 96, step => step).Select((row, step) => step % 2 == 0 ? row : row.Split(',')[0]);
        Assert.That(Read(["Time,A", .. rows]).Study.Timeline.Step, Is.EqualTo(TimeSpan.FromMinutes(30)));
    }

    [TestCase("Time,GrossConsumptionMWh", "", "says MWh")]
    [TestCase("Time,A", ",GW", "says GW")]
    [TestCase("Time,実績(万kW)", "", "says kW")]
    public void AnotherUnitIsWarnedOf(string header, string units, string message) =>
        Assert.That(
            Read([header, units, .. Rows(Start, 15, 4, _ => 5)]).Warnings.Select(warning => warning.Message),
            Has.One.Contains(message)
        );

    [TestCase(1000, "a spike")]
    [TestCase(0.001, "as if its unit did")]
    public void AMonthInAnotherUnitIsWarnedOf(double factor, string message)
    {
        var rows = Rows(new DateTime(2030, 1, 1), 60, 8760, hour =>
            (500 + (hour % 24)) * (hour is >= 4344 and < 5088 ? factor : 1)
        );
        var warnings = Read(["Time,A", .. rows]).Warnings.Where(warning => warning.IsSerious);
        Assert.That(
            warnings.Select(warning => warning.Message),
            Has.Some.Contains(message).And.Some.Contains("2030-07-01 00:00")
        );
    }

    [Test]
    public void AValueOutOfRangeIsRefusedAtItsCell()
    {
        Put("units.csv", "NAME,AREA,MW", "Farm,A,wind");
        Put("profiles.csv", "wind", "1", "-999");
        Assert.That(
            () => Read(["A", "1", "2"]),
            Throws.TypeOf<StudyException>().With.Message.Contains("profiles.csv, line 3, column 1")
        );
    }

    [Test]
    public void SunshineAtNightIsWarnedOf()
    {
        Put("units.csv", "NAME,AREA,MW", "Farm,A,sun");
        Put(
            "profiles.csv",
            ["Time,sun", .. Rows(Start, 60, 48, hour => Math.Max(0, 6 - Math.Abs(((hour + 16) % 24) - 12)))]
        );
        var loaded = Read(["Time,A", .. Rows(Start, 60, 48, hour => 50 + hour)]);
        Assert.That(loaded.Warnings.Select(warning => warning.Message), Has.One.Contains("centres on 20:00"));
    }

    [Test]
    public void TheTableOfSourcesPicksFilesColumnsAndRows()
    {
        Put("units.csv", "NAME,AREA,MW,FOR,PROFILE", "G,A,100,0,", "Farm,B,10,0,wind");
        Put(
            "loads/zone_01.csv",
            "t,zone,kind,x,y",
            "2030-01-13 01:00,Z1,net,0,1",
            "2030-01-13 01:00,Z1,gross,0,11",
            "2030-01-13 01:00,Z2,gross,0,21"
        );
        Put(
            "loads/zone_02.csv",
            "t,zone,kind,x,y",
            "2030-01-13 02:00,Z1,net,0,2",
            "2030-01-13 02:00,Z1,gross,0,12",
            "2030-01-13 02:00,Z2,gross,0,22"
        );
        Put("raw/site.csv", "t,speed,share", "2030-01-13 06:00,9,0.25", "2030-01-13 07:00,9,0.75");
        Put("settings.csv", "SETTING,VALUE", "TIME ZONE,UTC-6");
        Put(
            "sources.csv",
            "NAME,FILE,COLUMN,ROWS,ZONE,STAMPS",
            "A,ZONE_*.csv,y,zone=Z1; kind=gross,,end",
            "B,loads\\zone_*.csv,y,Z2,,end",
            "wind,raw/site.csv,share,,UTC,"
        );

        var study = StudyReader.Read(Scratch("study")).Study;
        Series[] series = [study.Areas[0].Load, study.Areas[1].Load, study.Units[1].Profile!];
        Assert.That(series.SelectMany(values => values.Values.ToArray()), Is.EqualTo([11, 12, 21, 22, 0.25, 0.75]));
        Assert.That(study.Timeline.WeatherYears[0].Start?.DateTime, Is.EqualTo(Start));
    }

    [Test]
    public void AYearOfWeightZeroIsNeverDrawn([Values] Method method)
    {
        Put("weather.csv", "WEATHER YEAR,WEIGHT", "2029,0", "2030,1", "2031,0");
        static IEnumerable<string> Winter(int year) =>
            Rows(new DateTime(year, 12, 31), 60, 48, hour => hour == 5 ? year - 1900 : 50);

        var study = Read(["Time,A", .. Winter(2029), .. Winter(2030), .. Winter(2031)]).Study;
        Assert.That(study.WithMethod(method).Run(50).Pool.Eue.Mean, Is.EqualTo(30));

        Put("settings.csv", "SETTING,VALUE", "years,20", $"method,{method}");
        string results = RunInto("out", Scratch("study"), method == Method.Convolution ? [] : ["--series", "all"]);
        var texts = Directory
            .GetFiles(results)
            .Where(file =>
                file.EndsWith(".csv", StringComparison.Ordinal) || file.EndsWith(".json", StringComparison.Ordinal)
            )
            .Select(File.ReadAllText);
        Assert.That(texts, Has.None.Contains("NaN"));
    }

    [Test]
    public void HalvesOfTwoYearsAreNoWeatherYears()
    {
        Put("settings.csv", "SETTING,VALUE", "weather years,yes");
        string[] lines = ["Time,A", .. Rows(new DateTime(2030, 7, 1), 60, 8760, hour => hour % 90)];
        Assert.That(
            () => Read(lines),
            Throws.TypeOf<StudyException>().With.Message.Contains("no calendar year is whole")
        );
    }

    private static IEnumerable<string> Rows(DateTime start, int minutes, int count, Func<int, double> valueAt) =>
        Enumerable.Range(0, count).Select(step => Invariant($"{start.AddMinutes(minutes * step):s},{valueAt(step)}"));

    private LoadedStudy Read(string[] loads) => StudyReader.Read(Put("loads.csv", loads));
}
