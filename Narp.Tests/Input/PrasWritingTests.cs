using Narp.Tests.Support;
using PureHDF;

namespace Narp.Tests.Input;

/// <summary>Holds the files that narp writes to what PRAS's reader requires. They are read as plain HDF5.</summary>
internal sealed class PrasWritingTests : ScratchTest
{
    private static readonly TieState[] Line = [new(-1, 10, 10, 1)];

    private static Study Pair =>
        new(Timeline.Hourly(4), [new Area("N", 10), new Area("S", 20)], [new Unit("U", "S", 30)]);

    private string Target => Scratch("system.pras");

    [Test]
    public void EveryLineHasANameOfItsOwn()
    {
        Tie[] ties =
        [
            new(1, "N", "S", [.. Line]) { Name = "2" },
            new(2, "N", "S", [.. Line]),
            new(3, "S", "N", [.. Line]) { Name = "tie 2" },
            new(4, "N", "S", [.. Line]),
        ];
        Cli.Succeed("convert", Write(Pair with { Ties = [.. ties] }), Target);
        Assert.That(Core("lines", "name"), Is.EqualTo((string[])["2", "tie tie 2", "tie 2", "4"]));
    }

    [Test]
    public void DevicesAreSortedByRegionWithTheirData()
    {
        var study = Pair with
        {
            Units = [new Unit("U1", "S", 1), new Unit("U2", "N", 2), new Unit("U3", "S", 3), new Unit("U4", "N", 4)],
            Stores = [new Store("B1", "S", 1, 8) { InitialStateOfCharge = 0.25 }, new Store("B2", "N", 2, 8)],
            DemandResponses = [new DemandResponse("D1", "S", 1, 8), new DemandResponse("D2", "N", 2, 8)],
        };
        string warnings = Cli.Succeed("convert", Write(study), Target).Errors;
        Assert.That(warnings, Does.Contain("the starting energy").And.Contain("there it is lost"));
        Assert.That(Core("generators", "name"), Is.EqualTo((string[])["U2", "U4", "U1", "U3"]));
        Assert.That(
            Core("storages", "region").Concat(Core("demandresponses", "region")),
            Is.EqualTo((string[])["N", "S", "N", "S"])
        );

        using var file = H5File.OpenRead(Target);
        Assert.That(file.Dataset("generators/capacity").Read<long[]>()[..4], Is.EqualTo((long[])[2, 4, 1, 3]));
        Assert.That(file.Dataset("storages/initialsoc").Read<double[]>(), Is.EqualTo((double[])[0, 0.25]));
    }

    [Test]
    public void StoresThatStartEmptyLoseNothingOfTheirStart()
    {
        string study = Write(Pair with { Stores = [new Store("B", "N", 1, 8)] });
        Assert.That(Cli.Succeed("convert", study, Target).Errors, Does.Not.Contain("starting energy"));
    }

    [TestCase(30, "no unit of time below the minute")]
    [TestCase(90, "no unit of time below the minute")]
    [TestCase(60_000_060, "it is not written, since it would be refused")]
    public void AStepThatNoReaderTakesIsRefused(int seconds, string cause)
    {
        var study = Pair with { Timeline = Pair.Timeline with { Step = TimeSpan.FromSeconds(seconds) } };
        Assert.That(
            Assert.Throws<StudyException>(() => StudyWriter.Write(study, Target))!.Message,
            Does.Contain(cause)
        );
        Assert.That(Directory.GetFileSystemEntries(Scratch()), Is.Empty);
    }

    [TestCase("system.pras", "system.pras")]
    [TestCase("study/loads.csv", "study")]
    [TestCase("study/ZZUD.csv", "study")]
    public void AGitLfsPointerIsCalledByItsName(string file, string study)
    {
        Write(Pair);
        File.WriteAllText(
            Scratch(file),
            $"version https://git-lfs.github.com/spec/v1\noid sha256:{new string('0', 64)}\nsize 12345\n"
        );
        Assert.That(Cli.Refuse("check", Scratch(study)), Does.Contain("Git LFS pointer").And.Not.Contain("damaged"));
    }

    private string[] Core(string group, string field)
    {
        using var file = H5File.OpenRead(Target);
        var rows = file.Dataset($"{group}/_core").Read<Dictionary<string, object?>[]>();
        return Array.ConvertAll(rows, row => ((string)row[field]!).TrimEnd('\0'));
    }
}
