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
            [Folder, Example],
            Execute
        );

    private static int Execute(ParseResult parsed)
    {
        string target = parsed.GetRequiredValue(Folder);
        var study = ExampleStudies.Find(parsed.GetRequiredValue(Example));
        ResultsFolder.Guard(target, () => StudyWriter.WriteCards(study, target));
        Terminal.Print($"Wrote the example. Run it with: narp run {Shell.QuoteForUser(target)}");
        return ExitCode.Done;
    }
}
