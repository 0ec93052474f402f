using Narp.Console.Platform;
using Narp.Tests.Support;

namespace Narp.Tests.Console;

/// <summary>What reaches narp from a shell, and what it gives back to one.</summary>
internal sealed class ArgumentTests : ScratchTest
{
    private static Study Pair =>
        new(Timeline.Hourly(24), [new Area("Zürich", 90), new Area("B", 60)], [Unit("U", "Zürich"), Unit("V", "B")]);

    [TestCase("credit --area B base --unit U", "B")]
    [TestCase("credit --area B Zürich base --unit U", "Zürich B")]
    [TestCase("credit base --unit U --area B Zürich", "Zürich B")]
    [TestCase("credit --area=B=0.25 Zürich=0.75 base more", "Zürich B")]
    [TestCase("credit base --area B more", "B")]
    [TestCase("credit --area B base --area Zürich more", "Zürich B")]
    [TestCase("target --area B base --eue 5", "B")]
    public void AreasLeaveTheStudiesToTheCommand(string command, string areas)
    {
        Write(Pair, "base");
        Write(Pair with { Units = Pair.Units.Add(Unit("W", "B")) }, "more");
        string[] words = command.Split(' ');
        Cli.RunIn(Scratch(), [.. words, "--method", "convolution", "--out", "out"]).Expect(0);
        var result = Cli.Json(Scratch("out"), $"{words[0]}.json");
        Assert.That(
            result.At("areas").EnumerateArray().Select(area => area.At("name").GetString()),
            Is.EqualTo(areas.Split(' '))
        );
        Assert.That(result.Number("mw"), Is.Positive);
    }

    [TestCase("run", "C:\\inputs\" --years 3")]
    [TestCase("run", "study", "--out", "C:\\my results\"")]
    public void APathThatSwallowedItsQuotationMarkIsRecognised(params string[] arguments) =>
        Assert.That(Cli.Refuse(arguments), Does.Contain("Leave out the last backslash: \"C:\\"));

    [Test]
    [Platform("Linux")]
    public void RedirectedOutputIsUtf8InAnyLocale()
    {
        var outcome = Cli.Finish(Cli.Start("env", ["LC_ALL=en_US.ISO-8859-1", Cli.Program, "check", Write(Pair)]));
        Assert.That(outcome.Expect(0).Output, Does.Contain("Zürich"));
    }

    [TestCase("win-arm64", "no build for win-arm64. Use narp's win-x64 build")]
    [TestCase("linux-musl-x64", "no build for linux-musl-x64")]
    [TestCase("linux-ppc64le", "no build for linux-ppc64le")]
    [TestCase("win-x64", "Visual C++")]
    [TestCase("ubuntu.24.04-x64", "Keep narp's folder together")]
    public void AMissingSolverIsExplainedForItsPlatform(string platform, string explanation) =>
        Assert.That(NativeSolver.Explanation(platform), Does.Contain(explanation));

    private static Unit Unit(string name, string area) => new(name, area, 100) { ForcedOutageRate = 0.1 };
}
