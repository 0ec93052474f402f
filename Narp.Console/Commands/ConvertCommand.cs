using System.CommandLine;
using Narp.Console.Display;
using Narp.Console.Files;
using Narp.Console.Platform;

namespace Narp.Console.Commands;

internal static class ConvertCommand
{
    private static readonly Argument<string> Target = new("TARGET")
    {
        Description = "A new folder, or a new .xlsx or .pras file.",
    };

    public static Command Create() =>
        CommonOptions.Command(
            "convert",
            "Write a study as CSV cards, plain tables, a workbook or a .pras file.",
            "narp convert old-decks tables --form plain",
            [CommonOptions.Study, Target, CommonOptions.Form],
            Execute
        );

    private static int Execute(ParseResult parsed)
    {
        var loaded = StudyReader.Read(parsed.GetRequiredValue(CommonOptions.Study));
        string target = parsed.GetRequiredValue(Target);
        var form = parsed.GetValue(CommonOptions.Form);
        if (form is not null && target.EndsWith(".pras", StringComparison.OrdinalIgnoreCase))
        {
            throw new StudyException("a .pras file has only one form. Leave out --form, or name a folder.", target);
        }

        ImmutableArray<Problem> Write() =>
            form is { } chosen ? StudyWriter.Write(loaded, target, chosen) : StudyWriter.Write(loaded, target);

        Terminal.Note(loaded.Assumptions);
        Terminal.Warn(loaded.Warnings);
        ResultsFolder.Guard(target, () => Terminal.Warn(Write()));
        Terminal.Print($"Wrote {target}");
        return ExitCode.Done;
    }
}
