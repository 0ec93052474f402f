using System.CommandLine;

namespace Narp.Console;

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
        var target = parsed.GetRequiredValue(Target);
        Terminal.Warn(loaded.Warnings, all: true);
        List<string> lost = [.. loaded.Source.Unread];
        if (PrasFormat.IsNamedSo(target))
        {
            NewPath.WriteFile(target, file => lost.AddRange(new PrasWriter(loaded.Study).Write(file)));
        }
        else
        {
            NewPath.WriteFolder(target, folder => new CardWriter(loaded.Study, folder).Write());
        }

        Terminal.Warn(lost.Select(loss => new Problem($"it cannot hold {loss}.") { File = target }), all: true);
        Terminal.Print($"Wrote {target}");
        return ExitCode.Done;
    }
}
