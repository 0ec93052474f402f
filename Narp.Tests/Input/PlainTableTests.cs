using Narp.Tests.Generated;
using Narp.Tests.Support;

namespace Narp.Tests.Input;

/// <summary>Studies in plain tables, and going between the forms.</summary>
internal sealed class PlainTableTests : ScratchTest
{
    private const int GeneratedCases = 40;

    [SetUp]
    public void PutTwoTables()
    {
        Put("units.csv", "NAME,AREA,MW,FOR", "Lake 1,NORTH,400,0.1", "Lake 2,NORTH,100,20%", "Bay,SOUTH,150,0");
        Put("loads.csv", "TIME,NORTH,SOUTH", "2030-01-01 00:00,310,120", "2030-01-01 01:00,450,100");
    }

    [Test]
    public void TwoTablesMakeAStudyWithModernDefaults()
    {
        var study = StudyReader.Read(Scratch("study")).Study;
        Assert.That(study.Settings, Has.Property("Rules").EqualTo(Rules.Modern).And.Property("SharesLoss").False);
        Assert.That(study.Settings.Convergence, Is.EqualTo(new ConvergenceTest { UsesEnergy = true }));

        // NORTH has 500, 400, 100 or 0 MW with chances of 0.72, 0.18, 0.08 and 0.02, and no tie.
        double unservedMwh = (0.08 * 210) + (0.02 * 310) + (0.18 * 50) + (0.08 * 350) + (0.02 * 450);
        Studies.AssertWithinErrors(study.Run(20_000).Pool.Eue, unservedMwh);
    }

    [TestCase("FROM AREA,TO AREA,MW", "SOUTH,NORTH,40", NetworkModel.Transport, 40)]
    [TestCase("FROM,TO,MW,FOR (%)", "NORTH,SOUTH,20,25", NetworkModel.Transport, 15)]
    [TestCase("FROM,TO,MW,REVERSE MW", "NORTH,SOUTH,5,10", NetworkModel.Transport, 10)]
    [TestCase("FROM AREA,TO AREA,MW,FOR,MTTR,REACTANCE", "NORTH,SOUTH,20,25%,1,0.02", NetworkModel.Dc, 15)]
    [TestCase(
        "LINE NUMBER,FROM AREA,TO AREA,META DATA",
        "7,NORTH,SOUTH,\"-5,20,20,0.5,0,0,0,0.5\"",
        NetworkModel.Dc,
        10
    )]
    public void ATieHelpsAsFarAsItCan(string header, string row, NetworkModel network, double meanHelpMw)
    {
        Put("units.csv", "NAME,AREA,MW,FOR", "Lake,NORTH,400,0", "Bay,SOUTH,150,0");
        var study = StudyReader.Read(Put("ties.csv", header, row)).Study;
        Assert.That(study.Settings.Network, Is.EqualTo(network));
        Studies.AssertWithinErrors(study.Run(4000).Pool.Eue, 50 - meanHelpMw);
    }

    [Test]
    public void EachUnitIsItsOwnPlantUnlessItNamesOne()
    {
        Put(
            "units.csv",
            "NAME,AREA,MW,FOR,MAINTENANCE WEEKS,PLANT",
            "Lake 1,NORTH,1,0,3,",
            "Lake 2,NORTH,1,0,2,",
            "Bay,SOUTH,1,0,1,Coast"
        );
        var units = StudyReader.Read(Scratch("study")).Study.Units;
        Assert.That(units.Select(unit => unit.EffectivePlant), Is.EqualTo(["Lake 1", "Lake 2", "Coast"]));
        Assert.That(units[0].Maintenance, Is.EqualTo(new PlannedOutages(IsFixed: false, 0, 3, 0, 0)));
    }

    [Test]
    public void TheOtherTablesHaveDefaultsToo()
    {
        Put("areas.csv", "NAME,PEAK", "NORTH,900", "SOUTH,");
        Put("ties.csv", "FROM,TO,MW", "NORTH,SOUTH,10");
        Put("contracts.csv", "FROM,TO,MW", "SOUTH,NORTH,5");
        Put("owners.csv", "UNIT,SOUTH,NORTH", "Lake 2,100%,");
        Put("deratings.csv", "TIE,UNIT1,FORWARD", "1,Bay,50%");
        var study = StudyReader.Read(Scratch("study")).Study;
        Assert.That(study.Areas.Select(area => area.EffectivePeakMw), Is.EqualTo([900, 120]));
        Assert.That(study.Contracts.Single(), Is.EqualTo(new Contract("SOUTH", "NORTH", 1, 365, 5)));
        Assert.That(study.Units[1].OwnershipPercent, Is.EqualTo([0, 100]));
        Assert.That(study.DeratingRules.Single().BackwardFactor, Is.EqualTo(0.5));
    }

    [Test]
    public void SettingsAreNamedAsTheOptionsAre()
    {
        Put(
            "settings.csv",
            "SETTING;VALUE",
            "title;Two lakes",
            "--seed;7",
            "Loss sharing;yes",
            "years;30",
            "standard;0,2",
            "events;yes",
            "series;shortfall",
            "FIN;50"
        );
        string results = RunInto("out", Scratch("study"));
        File.Delete(Scratch("study", "settings.csv"));
        string[] options =
        [
            "--seed",
            "7",
            "--loss-sharing",
            "yes",
            "--years",
            "30",
            "--standard",
            "0.2",
            "--events",
            "--series",
            "shortfall",
        ];
        string same = RunInto("same", Scratch("study"), options);
        foreach (string key in (string[])["pool", "verdict", "years"])
        {
            Assert.That(Cli.Json(results).At(key).GetRawText(), Is.EqualTo(Cli.Json(same).At(key).GetRawText()));
        }

        Assert.That(
            Directory.GetFiles(results).Select(Path.GetFileName),
            Is.EquivalentTo(Directory.GetFiles(same).Select(Path.GetFileName))
        );
    }

    [TestCase("settings.csv", "SETTING,VALUE\nsede,1", "line 2, column 1 (SETTING): there is no setting 'sede'")]
    [TestCase(
        "settings.csv",
        "SETTING,VALUE\nseed,1\nSEED,2",
        "line 3, column 1 (SETTING): line 2 gives this setting too"
    )]
    [TestCase("settings.csv", "SETTING,VALUE\nyears,5\nseed,0", "line 3, column 2 (seed)")]
    [TestCase(
        "settings.csv",
        "SETTING,VALUE\ntime zone,Mars/Olympus",
        "line 2, column 2 (TIME ZONE): 'Mars/Olympus' is no time zone"
    )]
    [TestCase("settings.csv", "SETTING,VALUE\nSTEP,24", "daily-peaks")]
    [TestCase("ties.csv", "FROM,TO,MW,FOR\nNORTH,SOUTH,10,2", "line 2, column 4 (FOR): 2 is out of range")]
    [TestCase(
        "ties.csv",
        "FROM,TO,MW,X\nNORTH,SOUTH,10,0.1\nNORTH,SOUTH,10,",
        "line 3, column 4 (REACTANCE): other ties have"
    )]
    [TestCase("ties.csv", "FROM,TO,MW\nNORTH,SUOTH,10", "no column for area 'SUOTH'")]
    [TestCase("units.csv", "NAME,AREA,MW\nG,NORTH,-5\nH,SOUTH,1", "line 2, column 3 (MW)")]
    [TestCase("units.csv", "NAME,AREA,SIZE\nG,NORTH,5", "no column MW")]
    [TestCase("owners.csv", "UNIT,NORTH,EAST\nBay,100,20", "line 2, column 3 (EAST)")]
    public void ABadTableIsRefusedAtItsCell(string file, string text, string message) =>
        Assert.That(Cli.Refuse("check", Put(file, text)), Does.Contain(message));

    [TestCase("units.csv", "NAME,AREA,MW,EFOR\nG,NORTH,5,0.1\nH,SOUTH,1,0.1", "never fail: 'G', 'H'")]
    [TestCase("units.csv", "NAME,AREA,MW,FOR\nG,NORTH,5,0.1", "name no area and are ignored: 'SOUTH'")]
    [TestCase("areas.csv", "NAME,PEAK\nNORTH,0\nSOUTH,9", "its load is dropped")]
    [TestCase("tie.csv", "FROM,TO,MW\nNORTH,SOUTH,10", "tie.csv: narp has no table of this name")]
    [TestCase("profiles.csv", "wind\n0.5\n0.5", "no cell names any of its profiles")]
    public void ALikelySlipIsWarnedOf(string file, string text, string message) =>
        Assert.That(Cli.Succeed("check", Put(file, text)).Errors, Does.Contain(message));

    [Test]
    public void ATargetIsTheStudysOwnStandard()
    {
        string study = Put("settings.csv", "SETTING,VALUE", "standard,0.03", "method,convolution");
        string own = Cli.Succeed("target", study).Output;
        Assert.That(own, Is.EqualTo(Cli.Succeed("target", study, "--lold", "0.03").Output).And.Contain("0.03"));
    }

    [Test]
    public void ATieThatTheFortransRulesTakeAsOpenIsWarnedOf()
    {
        Put("loads.csv", ["NORTH,SOUTH", .. Enumerable.Repeat("1,1", 8760)]);
        string study = Put("ties.csv", "FROM,TO,MW,REACTANCE", "NORTH,SOUTH,50,2");
        Assert.That(Cli.Succeed("check", study, "--rules", "fortran").Errors, Does.Contain("tie 1 counts as open"));
    }

    [Test]
    public void ACardIsUsedInPlaceOfItsPlainTable()
    {
        File.Delete(Scratch("study", "loads.csv"));
        var loaded = StudyReader.Read(Copy("two_area"));
        Assert.That(
            loaded.Warnings.Select(warning => warning.ToString()),
            Has.One.Contains("units.csv: it is ignored, since ZZUD.csv")
        );
        Assert.That(loaded.Study.Run(5).Figures(), Is.EqualTo(Studies.Stored("two_area").Run(5).Figures()));
    }

    [TestCase("everything")]
    [TestCase("maintenance")]
    [TestCase("daily_peaks")]
    public void AFortranStudyKeepsItsReportThroughAllForms(string name)
    {
        Cli.Succeed("convert", Repository.Study(name), Scratch("plain"), "--form", "plain");
        Cli.Succeed("convert", Scratch("plain"), Scratch("book.xlsx"));
        Cli.Succeed("convert", Scratch("book.xlsx"), Scratch("cards"));
        string Report(string study) =>
            File.ReadAllText(Path.Combine(RunInto("out", study, "--years", "5", "--force"), "output.txt"));

        string[] forms = [Scratch("plain"), Scratch("book.xlsx"), Scratch("cards")];
        Assert.That(forms.Select(Report), Has.All.EqualTo(Report(Repository.Study(name))));
    }

    [Test]
    public void AnyStudyReadsBackTheSame([Values] StudyForm form) => Studies.ForAll(GeneratedCases, random =>
        {
            var study = new StudyGenerator(random).Draw();
            string folder = Scratch(Path.GetRandomFileName());
            StudyWriter.Write(study, folder, form);
            var read = StudyReader.Read(folder).Study;
            Assert.That(read.Run(2).Figures(), Is.EqualTo(study.Run(2).Figures()));
        });

    [Test]
    public void ClockChangesReadBackTheSame([Values] StudyForm form)
    {
        var study = StudyReader
            .Read(Path.Combine(Repository.Root, "Narp.Tests", "Samples", "downloads", "daylight-saving"))
            .Study;
        Assert.That(StudyWriter.Write(study, Scratch("copy"), form), Is.Empty);
        Assert.That(
            StudyReader.Read(Scratch("copy")).Study.Timeline.WeatherYears[0].ClockChanges,
            Has.Length.EqualTo(2)
        );
    }

    [Test]
    public void TheModernExampleIsInPlainTables()
    {
        Cli.Succeed("init", Scratch("example"), "--example", "renewables");
        string[] files = Directory.GetFiles(Scratch("example"));
        Assert.That(files.Select(Path.GetFileName), Has.Member("units.csv").And.None.StartsWith("ZZ"));
        Assert.That(files.Select(file => File.ReadLines(file).First()), Has.None.Contains("'"));
    }

    [TestCase("units.csv")]
    [TestCase("ties.csv")]
    [TestCase("settings.csv")]
    [TestCase("loads.csv")]
    public void AMutatedTableRunsOrIsRefused(string file)
    {
        Put("ties.csv", "FROM AREA,TO AREA,MW,FOR,MTTR,REACTANCE", "NORTH,SOUTH,20,0.25,10,0.02");
        Put("settings.csv", "SETTING,VALUE", "time zone,Europe/Berlin", "loss-sharing,yes", "step minutes,30");
        var periods = Enumerable.Range(1, 46).Select(period => Invariant($"2030,3,31,{period},300,{period}"));
        Put("loads.csv", ["Year,Month,Day,Period,NORTH,SOUTH", .. periods]);
        Assert.That(StudyReader.Read(Scratch("study")).Study.Timeline.StepCount, Is.EqualTo(46));
        Mutations.AssertSurvives(Scratch("study", file), 300, () => StudyReader.Read(Scratch("study")).Study.Run(1));
    }
}
