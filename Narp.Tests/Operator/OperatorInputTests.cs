using Narp.Tests.Support;

namespace Narp.Tests.Operator;

internal sealed class OperatorInputTests : ScratchTest
{
    [SetUp]
    public void PutSmallStudy()
    {
        Put("loads.csv", "A,B,C", "1,1,1", "2,2,2");
        Put("profiles.csv", "cold,rate,share,half", "-5,0.1,3%,0.5", "5,1.5,5%,0.8");
        Put("areas.csv", "NAME,TEMPERATURE", "A,cold", "B,", "C,");
        Put("units.csv", "NAME,AREA,MW,FOR,CATEGORY", "G,A,10,0.1,gas", "H,B,10,0.1,coal");
        Put("ties.csv", "FROM AREA,TO AREA,MW", "A,B,5", "B,C,5");
    }

    [TestCase("forecast.csv", "WEIGHT,ALL|0.5,1|0.4,1.1", "forecast.csv, line 3, column 1", "add up to 0.9")]
    [TestCase("forecast.csv", "WEIGHT,ALL,D|1,1,1.1", "forecast.csv, line 1, column 3", "no area named 'D'")]
    [TestCase("forecast.csv", "WEIGHT,A,B|1,1,1.1", "forecast.csv, line 2, column 1", "'C' has no multiplier")]
    [TestCase("forecast.csv", "WEIGHT,ALL,B|1,1,105", "forecast.csv, line 2, column 3", "out of range")]
    [TestCase("forecast.csv", "WEIGHT,ALL,B,b|1,1,1,1", "forecast.csv, line 1, column 4", "for this area too")]
    [TestCase("forecast.csv", "ALL|1", "forecast.csv, line 1, column 2", "no column WEIGHT")]
    [TestCase("emergency.csv", "STEP,AREA,MW|Appeal,D,5", "emergency.csv, line 2, column 2", "no area named 'D'")]
    [TestCase("emergency.csv", "STEP,AREA,MW|Appeal,A,130%", "emergency.csv, line 2, column 3", "0% to 100%")]
    [TestCase("emergency.csv", "STEP,AREA,MW|Appeal,A,-5", "emergency.csv, line 2, column 3", "out of range")]
    [TestCase("emergency.csv", "STEP,AREA,MW,LOCAL|Appeal,A,5,maybe", "emergency.csv, line 2, column 4", "yes or no")]
    [TestCase("emergency.csv", "STEP,AREA,MW,HOURS A DAY|X,A,5,25", "emergency.csv, line 2, column 4", "0 to 24")]
    [TestCase("outage_curves.csv", "CATEGORY,TEMPERATURE,FOR|oil,0,0.1", "curves.csv, line 2, column 1", "nothing has")]
    [TestCase("outage_curves.csv", "CATEGORY,TEMPERATURE,FOR|gas,5,0|gas,0,0", "csv, line 3, column 2", "cold to warm")]
    [TestCase("outage_curves.csv", "CATEGORY,TEMPERATURE,FOR|coal,0,0.1", "units.csv, line 3, column 5", "TEMPERATURE")]
    [TestCase("flow_limits.csv", "NAME,FROM AREA,TO AREA,MW|F,A,C,5", "limits.csv, line 2, column 3", "no tie joins")]
    [TestCase("flow_limits.csv", "NAME,FROM,TO,MW|F,A,B,5|F,C,B,6", "limits.csv, line 3, column 4", "different MW")]
    [TestCase("flow_limits.csv", "NAME,FROM,TO,MW|F,A,B,n/a|F,C,B,6", "limits.csv, line 2, column 4", "neither")]
    [TestCase("units.csv", "NAME,AREA,MW,FOR|G,A,10,rate", "profiles.csv, line 3, column 2", "out of range")]
    [TestCase("units.csv", "NAME,AREA,MW,FOR,LIMIT PERIOD|G,A,1,0,day", "units.csv, line 2, column 5", "needs an")]
    [TestCase("units.csv", "NAME,AREA,MW,ENERGY LIMIT,LIMIT PERIOD|G,A,1,5,hour", "line 2, column 5", "day, week")]
    [TestCase("forecast.csv", "WEIGHT,ALL|1,+4%", "forecast.csv, line 2, column 2", "Give a multiplier")]
    [TestCase("emergency.csv", "STEP,AREA,MW (%)|X,A,3", "emergency.csv, line 2, column 3", "read as MW")]
    [TestCase("emergency.csv", "STEP,AREA,MW|X,A,share", "emergency.csv, line 2, column 3", "must be in MW")]
    [TestCase("areas.csv", "NAME,RESERVE MW (%)|A,3|B,|C,", "areas.csv, line 2, column 2", "read as MW")]
    [TestCase("units.csv", "NAME,AREA,MW,FOR (%)|G,A,10,0.5|H,A,10,half", "line 3, column 4", "are shares")]
    [TestCase("areas.csv", "NAME,RESERVE MW|A,-1|B,|C,", "areas.csv, line 2, column 2", "out of range")]
    public void BadInputIsRefusedWithItsPlace(string file, string lines, string place, string message)
    {
        string study = Put(file, lines.Split('|'));
        var problem = Assert.Throws<StudyException>(() => StudyReader.Read(study))!.Problems.Single();
        Assert.That(problem.ToString(), Does.Contain(place).And.Contain(message));
    }

    [TestCase("forecast.csv", "WEIGHT,ALL|0.5,0%|0.5,2%", "less than half of the load")]
    [TestCase("outage_curves.csv", "CATEGORY,TEMPERATURE,FOR (%)|gas,5,20|gas,95,6", "Fahrenheit")]
    [TestCase("emergency.csv", "STEP,AREA,MW,LOCAL|X,A,3,yes", "it is LOCAL")]
    public void WhatIsLikelyASlipIsWarnedOf(string file, string lines, string message)
    {
        var study = StudyReader.Read(Put(file, lines.Split('|'))).Study.WithMethod(Method.Convolution);
        Assert.That(new CheckedStudy(study).Warnings.Select(warning => warning.Message), Has.Some.Contain(message));
    }

    [Test]
    public void LevelsAndAnLfuAreRefusedTogether()
    {
        Put("areas.csv", "NAME,LFU", "A,0", "B,2", "C,0");
        Assert.That(
            Cli.Refuse("run", Put("forecast.csv", "WEIGHT,ALL", "1,1")),
            Does.Contain("areas.csv, line 3, column 2")
        );
    }

    [Test]
    public void TheFortransRulesRefuseThem() =>
        Assert.That(
            Cli.Refuse("run", Put("emergency.csv", "STEP,AREA,MW", "Appeal,A,5"), "--rules", "fortran"),
            Does.Contain("do not know")
        );

    // The first release did not read it, so a folder may have one for another purpose.
    [Test]
    public void AnotherKindOfForecastIsIgnoredWithAWarning()
    {
        var loaded = StudyReader.Read(Put("forecast.csv", "Year,Peak", "2030,5000"));
        Assert.That(loaded.Study.ForecastLevels, Is.Empty);
        Assert.That(
            loaded.Warnings.Select(warning => warning.ToString()),
            Has.Some.Contain("forecast.csv: it is ignored")
        );
    }

    [Test]
    public void AnAreaMayHaveTheNameOfAHeading([Values] StudyForm form)
    {
        var study = new Study(Timeline.Hourly(1), [new Area("ALL", 10), new Area("=B", 10)], [new Unit("U", "ALL", 1)])
        {
            ForecastLevels =
            [
                new(1, 1.5) { ByArea = ImmutableDictionary<string, Series>.Empty.Add("ALL", 2).Add("=B", 3) },
            ],
        };
        Assert.That(StudyWriter.Write(study, Scratch("copy"), form), Is.Empty);
        Assert.That(StudyReader.Read(Scratch("copy")).Study.Run(1).Pool.Eue.Mean, Is.EqualTo(49));
    }

    [Test]
    public void APrasFileNamesWhatItLoses()
    {
        var lost = StudyWriter.Write(ExampleStudies.Find("operator"), Scratch("operator.pras"));
        string[] expected =
        [
            "only the base forecast",
            "emergency steps",
            "held reserve",
            "flow limits",
            "energy limits",
            "cyclic",
        ];
        string text = string.Join('\n', lost);
        Assert.That(expected.Where(part => !text.Contains(part, StringComparison.Ordinal)), Is.Empty);
    }

    [Test]
    public void TheExampleIsTheSameMergedResumedOrWhole([Values("plain", "focused")] string sampling)
    {
        string study = Scratch("example");
        Cli.Succeed("init", study, "--example", "operator");
        string[] options = ["--sampling", sampling, "--years", "4"];
        string whole = RunInto("whole", study, "--sampling", sampling, "--years", "6", "--threads", "1");
        string[] parts =
        [
            RunInto("a", study, [.. options, "--part", "1/2"]),
            RunInto("b", study, [.. options, "--part", "2/2"]),
        ];
        Cli.Succeed(["merge", .. parts, "--out", Scratch("merged")]);
        Cli.Succeed("resume", Scratch("merged"), "--years", "6", "--threads", "3");
        AssertSameResults(Scratch("merged"), whole);
        Assert.That(Cli.Json(whole).Number("pool.emergency.0.mwh.mean"), Is.Positive);

        Edit(study, "emergency.csv", text => text.Replace("3%", "4%", StringComparison.Ordinal));
        Assert.That(Cli.Refuse("resume", Scratch("merged"), "--years", "7"), Does.Contain("emergency steps"));
    }
}
