using System.CommandLine;
using Narp.Console.Display;
using Narp.Console.Files;
using Narp.Console.Platform;

namespace Narp.Console.Commands;

internal static class ConvertCommand
{
    private static readonly Argument<string> Target = new("TARGET")
    {
        Description = "A new folder for CSV cards, or a new .pras file.",
    };

    public static Command Create() =>
        CommonOptions.Command(
            "convert",
            "Write a study as CSV cards or as a .pras file.",
            "narp convert old-decks cards",
            [CommonOptions.Study, Target],
            Execute
        );

    private static int Execute(ParseResult parsed)
    {
        var loaded = StudyReader.Read(parsed.GetRequiredValue(CommonOptions.Study));
        string target = parsed.GetRequiredValue(Target);
        Terminal.Warn(loaded.Warnings, all: true);
        ResultsFolder.Guard(target, () => Terminal.Warn(StudyWriter.Write(loaded, target), all: true));
        Terminal.Print($"Wrote {target}");
        return ExitCode.Done;
    }
}
