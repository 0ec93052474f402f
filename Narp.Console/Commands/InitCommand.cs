using System.CommandLine;

namespace Narp.Console;

internal static class InitCommand
{
    private static readonly Argument<string> Folder = new("DIR") { Description = "A new or empty folder." };
    private static readonly Option<string> Example = new("--example")
    {
        HelpName = "NAME",
        Description = $"One of: {string.Join(", ", Examples.Names)}.",
        DefaultValueFactory = _ => Examples.Names[0],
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
        var target = parsed.GetRequiredValue(Folder);
        var study = Examples.Find(parsed.GetRequiredValue(Example));
        NewPath.WriteFolder(target, folder => new CardWriter(study, folder).Write());
        Terminal.Print($"Wrote the example. Run it with: narp run {Shell.QuoteForUser(target)}");
        return ExitCode.Done;
    }
}
