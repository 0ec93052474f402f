using Narp.Tests.Support;
using PureHDF;

namespace Narp.Tests.Input;

/// <summary>The inputs that the Fortran does not have: series files, storage, mean times and .pras files.</summary>
internal sealed class ModernInputTests : ScratchTest
{
    private const double RoundOff = 1e-12;
    private const int MutatedCases = 200;

    private static readonly Study Mixed = new(
        Timeline.Hourly(4),
        [new Area("A", Series.Of(8, 15, 12.5, 9)), new Area("B", 3)],
        [
            new Unit("U", "A", 10)
            {
                ForcedOutageRate = 0.1,
                DeratedOutageRate = 0.2,
                DeratingPercent = 50,
            },
        ]
    )
    {
        Ties = [new Tie(1, "B", "A", [new(-5, 4, 2, 0.9), new(0, 0, 0, 0.1)]) { Durations = new(0.25) }],
        Stores = [new Store("S", "B", 5, 20) { InitialStateOfCharge = 0.5, InflowMw = Series.Of(1, 0, 2, 0) }],
        DemandResponses = [new DemandResponse("D", "A", 2, 4) { PaybackHours = 2 }],
    };

    [Test]
    public void SpreadsheetFilesGiveTheStudyThatTheyDescribe()
    {
        string study = Copy("rts79", pattern: "ZZ*");
        Put(
            "ZZUD.csv",
            "NAME,LOC,CAP1,CAP2,CAP3,CAP4,DFOR,FOR,DER,P/A,B1,D1,B2,D2,Profile,MTTR",
            "Farm,a1,3000,3000,3000,3000,0,0,0,0,0,0,0,0,wind,"
        );
        Put(
            "loads.csv",
            "Weather year;Time;A1",
            "dry;01.07.2030 00:00;1",
            "dry;01.07.2030 00:30;2",
            "wet;13.07.2031 00:00;2",
            "wet;13.07.2031 00:30;2"
        );
        Put("profiles.csv", "Weather year;Wind;Remarks", "dry;50%;checked", "dry;0,5;", "wet;1,0;", "wet;1,0;");
        Put("weather.csv", "Weather year,Weight", "wet,3", "dry,1");
        Put("Storage.csv", "Name,Area,Power (MW),Energy (MWh),Initial SOC", "Battery,A1,350,1000,100%");

        // In the dry year's second half hour, 2,850 MW meets 1,500 of wind and 350 of storage.
        var results = Cli.Json(RunInto("out", study, "--years", "20000"));
        Studies.AssertWithinErrors(results.Estimate("pool.eue"), 0.25 * 1000 * 0.5);
        Assert.That(results.At("rules").GetString(), Is.EqualTo("modern"));
        Assert.That(results.Number("pool.xlol.mean"), Is.EqualTo(1000));

        Edit(study, "profiles.csv", text => text.Replace("dry", "damp", StringComparison.Ordinal));
        Assert.That(Cli.Refuse("check", study), Does.Contain("stay paired"));
    }

    [Test]
    public void AnOutageRateThatContradictsTheMeanTimesIsWarnedOf()
    {
        string study = Copy("rts79");
        Edit(study, "ZZUD.csv", text =>
            text.Replace("D2\n", "D2,MTTF,MTTR\n", StringComparison.Ordinal)
                .Replace("\n2,", ",2940,60\n2,", StringComparison.Ordinal)
                .Replace("\n3,", ",540,60\n3,", StringComparison.Ordinal)
        );
        Assert.That(
            StudyReader.Read(study).Warnings.Single(warning => warning.Heading == "FOR").ToString(),
            Does.Contain("line 3, column 9 (FOR)").And.Contain("which give 0.1")
        );
    }

    [TestCase("--rules fortran", "do not know storage")]
    [TestCase("--solver fortran", "does not go with modern rules")]
    public void TheFortransOptionsAreRefusedForNewerStudies(string options, string message) =>
        Assert.That(Cli.Refuse(["run", Write(Mixed), .. options.Split(' ')]), Does.Contain(message));

    [Test]
    public void ConversionToPrasNamesWhatIsLostAndKeepsTheRest()
    {
        string system = Scratch("system.pras");
        string warnings = Cli.Succeed("convert", Write(Mixed), system).Errors;
        Assert.That(warnings, Does.Contain("admittances").And.Contain("derated unit states"));
        Assert.That(Cli.Succeed("check", system).Output, Does.Contain("stores: 1, demand response: 1"));

        var read = StudyReader.Read(system).Study;
        double[] loadMw = Mixed.Areas[0].Load.Values.ToArray();
        Assert.That(read.Areas[0].Load.Values.ToArray(), Is.EqualTo(loadMw).Within(RoundOff));
        Assert.That(read.Units[0].ForcedOutageRate, Is.EqualTo(0.2).Within(RoundOff));
        Assert.That(read.Stores[0].InitialStateOfCharge, Is.EqualTo(0.5).Within(RoundOff));
        Assert.That(read.Ties[0].States[1].Probability, Is.EqualTo(0.1).Within(RoundOff));

        Assert.That(Cli.Refuse("convert", Scratch("study"), system), Does.Contain("exists already"));
        Assert.That(Cli.Refuse("run", system, "--network", "dc"), Does.Contain("needs admittances"));
    }

    [Test]
    public void NumbersOfAnyWidthByteOrderAndUnitAreRead()
    {
        string system = Path.Combine(Repository.Root, "Narp.Tests", "Samples", "big-endian.pras");
        var results = Cli.Json(RunInto("out", system, "--method", "convolution"));

        // Half an hour each of 9 and 12 MW, against 10 MW that is out a quarter of the time.
        double unservedMwh = 0.5 * ((0.25 * 9) + (0.25 * 12) + (0.75 * 2));
        Assert.That(results.Number("pool.eue.mean"), Is.EqualTo(unservedMwh).Within(RoundOff));
    }

    [Test]
    public void AForeignFileIsRefused()
    {
        new H5File { ["temperatures"] = Enumerable.Range(0, 9).ToArray() }.Write(Scratch("foreign.pras"));
        Assert.That(Cli.Refuse("run", Scratch("foreign.pras")), Does.Contain("not a PRAS system"));

        File.WriteAllText(Scratch("text.pras"), "SN,NAME");
        Assert.That(Cli.Refuse("run", Scratch("text.pras")), Does.Contain("not an HDF5 file"));
    }

    [Test]
    public void AMutatedPrasFileRunsOrIsRefused()
    {
        string system = Scratch("system.pras");
        StudyWriter.Write(Mixed, system);
        Mutations.AssertSurvives(system, MutatedCases, () => StudyReader.Read(system).Study.Run(1));
    }

    [TestCase("storage.csv")]
    [TestCase("demand_response.csv")]
    [TestCase("loads.csv")]
    [TestCase("profiles.csv")]
    public void AMutatedFileRunsOrIsRefused(string file)
    {
        var dated = new Timeline(TimeSpan.FromHours(1), [new WeatherYear("1", 4, DateTimeOffset.UnixEpoch)]);
        string study = Write(Mixed with { Timeline = dated });
        Mutations.AssertSurvives(Path.Combine(study, file), MutatedCases, () => StudyReader.Read(study).Study.Run(2));
    }
}
