using System.CommandLine;
using Narp.Console.Display;
using Narp.Console.Files;
using Narp.Console.Platform;

namespace Narp.Console.Commands;

internal static class InitCommand
{
    private static readonly Argument<string> Folder = new("DIR") { Description = "A new or empty folder." };

    private static readonly Option<string> Example = new("--example")
    {
        HelpName = "NAME",
        Description = $"One of: {string.Join(", ", ExampleStudies.Names)}.",
        DefaultValueFactory = _ => ExampleStudies.Names[0],
    };

    public static Command Create() =>
        CommonOptions.Command(
            "init",
            "Write an example study to start from.",
            "narp init study --example rts79",
            [Folder, Example, CommonOptions.Form],
            Execute
        );

    private static int Execute(ParseResult parsed)
    {
        string target = parsed.GetRequiredValue(Folder);
        string name = parsed.GetRequiredValue(Example);
        var study = ExampleStudies.Find(name);
        var form = parsed.GetValue(CommonOptions.Form) ?? ExampleStudies.FormOf(name);
        ResultsFolder.Guard(target, () => StudyWriter.Write(study, target, form));
        Terminal.Print($"Wrote the example. Run it with: narp run {Shell.QuoteForUser(target)}");
        return ExitCode.Done;
    }
}
