using Narp.Core.Runs.Snapshots;
using Narp.Tests.Support;

namespace Narp.Tests.Decisions;

/// <summary>
/// A scenario must be the study that one gets by making its changes by hand. Rows are parted by bars here.
/// </summary>
internal sealed class ScenarioTableTests : ScratchTest
{
    private static readonly Dictionary<string, string> Tables = new()
    {
        ["units.csv"] =
            "NAME,AREA,MW,FOR,MTTR,PROFILE,CATEGORY|G1,N,100,0.1,20,,gas|G2,N,80,0.05,20,,gas|W,S,50,0,,wind,|G3,E,9,0.2,5,,",
        ["ties.csv"] = "FROM,TO,MW|N,S,30|N,S,20|S,E,10",
        ["deratings.csv"] = "TIE,UNIT1,FORWARD|3,G1,0.5",
        ["loads.csv"] = "N,S,E|90,40,5|120,45,6|130,50,7",
        ["profiles.csv"] = "wind,spare,cold|0.5,0.1,-5|0.25,0.2,0|0.75,0.3,5",
        ["emergency.csv"] = "STEP,AREA,MW|Appeal,N,5|Appeal,S,3|Voltage,N,2%",
        ["flow_limits.csv"] = "NAME,FROM,TO,MW|Into S,N,S,45|Into S,E,S,",
        ["forecast.csv"] = "WEIGHT,ALL|0.5,1|0.5,1.1",
        ["settings.csv"] = "SETTING,VALUE|seed,7",
    };

    [TestCase("units.csv", "name,for|g2,7%", "G2,N,80,0.05", "G2,N,80,0.07")]
    [TestCase("units.csv", "NAME;FOR (%);MW|G2;7,5;", "G2,N,80,0.05", "G2,N,80,0.075")]
    [TestCase("ZZUD.csv", "NAME,REPAIR RATE|G2,0.25", "0.05,20", "0.05,4")]
    [TestCase("units.csv", "NAME,REMOVE|G2,yes|G1,no", "|G2,N,80,0.05,20,,gas", "")]
    [TestCase("units.csv", "NAME,REMOVE|G3,yes", "|G3,E,9,0.2,5,,", "")]
    [TestCase("units.csv", "NAME,AREA,MW,FOR,REMOVE|G3,,,,yes|G3,E,9,0.2,", "0.2,5,,", "0.2,,,")]
    [TestCase("units.csv", "NAME,AREA,MW,PROFILE|W2,S,5,spare", "0.2,5,,", "0.2,5,,|W2,S,5,,,spare,")]
    [TestCase("ties.csv", "FROM,TO,MW|S,E,15", "S,E,10", "S,E,15")]
    [TestCase("ties.csv", "LINE,MW|2,25", "N,S,20", "N,S,25")]
    [TestCase("ties.csv", "FROM,TO,MW|N,E,15", "S,E,10", "S,E,10|N,E,15")]
    [TestCase("ties.csv", "LINE,REMOVE|1,yes", "FROM,TO,MW|N,S,30|N,S,20|S,E,10", "LINE,FROM,TO,MW|2,N,S,20|3,S,E,10")]
    [TestCase("areas.csv", "NAME,PEAK|S,70", "", "NAME,PEAK|N,|S,70|E,")]
    [TestCase("storage.csv", "NAME,AREA,MW,MWH|B,S,5,20", "", "NAME,AREA,MW,MWH|B,S,5,20")]
    [TestCase("emergency.csv", "STEP,REMOVE|Appeal,yes", "|Appeal,N,5|Appeal,S,3", "")]
    [TestCase("emergency.csv", "STEP,AREA,MW|Appeal,S,4%", "Appeal,S,3", "Appeal,S,4%")]
    [TestCase("emergency.csv", "STEP,AREA,MW,REMOVE|Appeal,,,yes|Appeal,N,6,", "Appeal,N,5|Appeal,S,3", "Appeal,N,6")]
    [TestCase("flow_limits.csv", "NAME,MW|Into S,35", "45", "35")]
    [TestCase("forecast.csv", "WEIGHT,N,ALL|1,1.2,1", "WEIGHT,ALL|0.5,1|0.5,1.1", "WEIGHT,N,ALL|1,1.2,1")]
    [TestCase("settings.csv", "SETTING,VALUE|loss-sharing,yes", "seed,7", "seed,7|loss-sharing,yes")]
    [TestCase("loads.csv", "S|41|46|51", "90,40,5|120,45,6|130,50,7", "90,41,5|120,46,6|130,51,7")]
    [TestCase("loads/S.csv", "MW|41|46|51", "90,40,5|120,45,6|130,50,7", "90,41,5|120,46,6|130,51,7")]
    [TestCase("loads.csv", "E,S,N|1,2,3|4,5,6|7,8,9", "90,40,5|120,45,6|130,50,7", "3,2,1|6,5,4|9,8,7")]
    [TestCase("profiles.csv", "wind|0.4|0.25|0.75", "|0.5,", "|0.4,")]
    public void AScenarioIsItsStudyWithTheChangesMade(string file, string changes, string before, string after)
    {
        var scenarios = StudyReader.ReadScenarios(WithScenario(file, changes));
        string table = file.Split('/', '.')[0].Replace("ZZUD", "units", StringComparison.Ordinal) + ".csv";
        Put(
            table,
            (before.Length == 0 ? after : Tables[table].Replace(before, after, StringComparison.Ordinal)).Split('|')
        );
        AssertSame(scenarios[1].Loaded.Study, StudyReader.Read(Scratch("study")).Study);
        Assert.That(Identity(scenarios[0].Loaded.Study), Is.Not.EqualTo(Identity(scenarios[1].Loaded.Study)));
        Assert.That(scenarios[1].Changes, Is.Not.Empty);
    }

    [TestCase("MW,CAP4,FOR|G1,N,100,50,0.1", "NAME,MW|G1,110", "MW,CAP4,FOR|G1,N,110,50,0.1")]
    [TestCase("CAP1,CAP2,CAP3,CAP4,FOR|G1,N,1,2,3,4,0.1", "NAME,MW|G1,110", "MW,FOR|G1,N,110,0.1")]
    [TestCase("MW,MTTF,MTTR|G1,N,100,900,20", "NAME,FOR|G1,0.2", "MW,FOR,MTTR|G1,N,100,0.2,20")]
    [TestCase("MW,MTTF,FOR|G1,N,100,900,0.1", "NAME,FOR|G1,0.2", "MW,MTTF,FOR|G1,N,100,900,0.2")]
    [TestCase("MW,FOR,P/A,D1|G1,N,100,0.1,0,2", "NAME,MAINTENANCE START|G1,9", "MW,FOR,P/A,D1,B1|G1,N,100,0.1,1,2,9")]
    public void ACellOfAScenarioTakesEffectAndLeavesTheOthers(string before, string changes, string after)
    {
        void PutUnits(string text) => Put("units.csv", $"NAME,AREA,{text}".Split('|'));

        string study = WithScenario("units.csv", changes);
        PutUnits(before);
        var scenario = StudyReader.ReadScenarios(study)[1].Loaded.Study;
        PutUnits(after);
        AssertSame(scenario, StudyReader.Read(study).Study);
    }

    [Test]
    public void AStudyInAnyFormTakesPlainChanges([Values("Cards", "Plain", "Workbook", "Decks")] string form)
    {
        var original = Studies.Stored(form == "Decks" ? "change_deck" : "everything");
        if (Enum.TryParse(form, out StudyForm written))
        {
            StudyWriter.Write(original, Scratch("study"), written);
        }
        else
        {
            Copy("change_deck");
        }

        var study = StudyReader.Read(Scratch("study")).Study;
        var (unit, tie) = (study.Units[1], study.Ties[0]);
        Put("scenarios/s/units.csv", "NAME,MW,MTTR", $"{unit.Name},12.5,50");
        Put("scenarios/s/ties.csv", "LINE,STATES", Invariant($"{tie.Number},\"-10,5,6,1\""));
        Put("scenarios/s/settings.csv", "SETTING,VALUE", $"loss-sharing,{!study.Settings.SharesLoss}");
        var expected = study.With(settings => settings with { SharesLoss = !settings.SharesLoss }) with
        {
            Units = study.Units.Replace(
                unit,
                unit with
                {
                    SeasonalCapacityMw = [12.5, 12.5, 12.5, 12.5],
                    Durations = new(0.02),
                }
            ),
            Ties = study.Ties.SetItem(0, tie with { States = [new(-10, 5, 6, 1)] }),
        };
        AssertSame(StudyReader.ReadScenarios(Scratch("study"))[1].Loaded.Study, expected);
    }

    [Test]
    public void SeriesThatAreNotReplacedAreTheVerySame()
    {
        WithScenario("loads.csv", "S|41|46|51");
        Put("scenarios/t/units.csv", "NAME,PROFILE", "G1,spare");
        Put("scenarios/u/units.csv", "NAME,PROFILE", "G2,spare");
        Study[] studies = [.. StudyReader.ReadScenarios(Scratch("study")).Select(scenario => scenario.Loaded.Study)];
        Assert.That(studies.Select(study => study.Areas[0].Load), Is.All.SameAs(studies[0].Areas[0].Load));
        Assert.That(studies.Select(study => study.Units[2].Profile), Is.All.SameAs(studies[0].Units[2].Profile));
        Assert.That(studies[2].Units[0].Profile, Is.SameAs(studies[3].Units[1].Profile));
    }

    [TestCase("units.csv", "NAME,FOR|G9,0.1", "units.csv, line 2, column 1 (NAME)", "the study has no 'G9'")]
    [TestCase("units.csv", "NAME,MW|G9,10", "units.csv, line 2", "no row of this name")]
    [TestCase("units.csv", "NAME,REMOVE|G9,yes", "units.csv, line 2, column 1 (NAME)", "no 'G9' to remove")]
    [TestCase("units.csv", "NAME,REMOVE|G2,x", "units.csv, line 2, column 2 (REMOVE)", "Give yes or no")]
    [TestCase("units.csv", "MW,NAME,FOR|,G2,1.5", "units.csv, line 2, column 3 (FOR)", "out of range")]
    [TestCase("units.csv", "NAME,MW|G2,1|G2,2", "units.csv, line 3, column 1 (NAME)", "line 2 has this row too")]
    [TestCase("units.csv", "NAME,MW,REMOVE|G2,1,|G2,,yes", "units.csv, line 3, column 1 (NAME)", "remove it first")]
    [TestCase("units.csv", "NAME,MEGAWATT|G2,1", "units.csv, line 2, column 1 (NAME)", "no known column")]
    [TestCase("units.csv", "NAME,MW|,1", "units.csv, line 2, column 1 (NAME)", "does not say what it changes")]
    [TestCase("units.csv", "NAME,REMOVE|G1,yes", "deratings.csv, line 2", "have it change or remove this too")]
    [TestCase("ties.csv", "FROM,TO,MW|N,S,1", "ties.csv, line 2, column 1", "Say which by NAME or LINE NUMBER")]
    [TestCase("ties.csv", "FROM,TO,MW|E,S,1", "ties.csv, line 2, column 1", "the other way round")]
    [TestCase("unit.csv", "NAME,MW|G2,1", "unit.csv", "no table of this name")]
    [TestCase("loads.csv", "South|1|2|3", "loads.csv", "no load for any of the areas")]
    [TestCase("loads.csv", "S|1|2", "loads.csv", "3")]
    [TestCase("profiles.csv", "wnid|1|1|1", "profiles.csv", "no cell names any of its profiles")]
    [TestCase("ties.txt", "FROM,TO,MW|N,E,1", "ties.txt", "Save it as .csv")]
    [TestCase("ties.csv.txt", "FROM,TO,MW|N,E,1", "ties.csv.txt", "Save it as .csv")]
    [TestCase("load/S.csv", "MW|41|46|51", "S.csv", "would change nothing here")]
    [TestCase("INPUTC", "ZZUD", "INPUTC", "takes no deck")]
    public void AChangeThatCannotBeMadeIsRefusedWithItsPlace(string file, string changes, string place, string advice)
    {
        string study = WithScenario(file, changes);
        var refusal = Assert.Throws<StudyException>(() => StudyReader.ReadScenarios(study))!;
        Assert.That(refusal.Message, Does.Contain(place).And.Contain("scenario 's': ").And.Contain(advice));
    }

    [Test]
    public void ANewLoadUnderTheOldPeakIsWarnedOf()
    {
        Put("areas.csv", "NAME,PEAK", "N,130", "S,50", "E,7");
        var warnings = StudyReader.ReadScenarios(WithScenario("loads.csv", "S|44|49.5|55"))[1].Loaded.Warnings;
        Assert.That(
            warnings.Where(warning => warning.IsSerious).Select(warning => warning.Message),
            Has.One.Contain("scaled to this PEAK of 50 MW")
        );
    }

    [Test]
    public void ACardsStartWeekThatIsNotUsedIsWarnedOf()
    {
        Copy("rts79");
        var scenario = StudyReader.ReadScenarios(Put("scenarios/s/ZZUD.csv", "NAME,B1", "A03201,49"))[1];
        Assert.That(scenario.Loaded.Warnings.Select(warning => warning.Message), Has.One.Contain("Give P/A as 1 too"));
    }

    [Test]
    public void AnAddedNameThatIsAllButAnOldOneIsWarnedOf()
    {
        var scenario = StudyReader.ReadScenarios(WithScenario("units.csv", "NAME,AREA,MW,FOR|G 2,N,5,0.1"))[1];
        Assert.That(scenario.Loaded.Warnings.Select(warning => warning.Message), Has.One.Contain("beside 'G2'"));
        Assert.That(scenario.Changes, Is.EqualTo(["units: adds G 2 (AREA N; MW 5; FOR 0.1)"]));
    }

    [Test]
    public void EverySheetOfAWorkbookThatIsNamedAsOneTableIsRead()
    {
        string study = WithScenario("ZZTC.csv", "A title");
        var changed = StudyReader.Read(study).Study with
        {
            Stores = [new Store("B", "S", 5, 20)],
            Ties = [],
            DeratingRules = [],
            FlowLimits = [],
        };
        StudyWriter.Write(changed, Scratch("study", "scenarios", "s", "units.xlsx"));
        Assert.That(StudyReader.ReadScenarios(study)[1].Loaded.Study.Stores.Single().Name, Is.EqualTo("B"));
    }

    private static string Identity(Study study) => Fingerprint.Of(study, study.Settings).Identity;

    private static void AssertSame(Study found, Study expected) =>
        Assert.That(
            Fingerprint.Of(found, found.Settings).Differences(Fingerprint.Of(expected, expected.Settings)),
            Is.Empty
        );

    private string WithScenario(string file, string changes)
    {
        foreach (var (name, text) in Tables)
        {
            Put(name, text.Split('|'));
        }

        return Put($"scenarios/s/{file}", changes.Split('|'));
    }
}
