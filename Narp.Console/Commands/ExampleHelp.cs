using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;

namespace Narp.Console.Commands;

/// <summary>The usual help, followed by an example of the command.</summary>
internal sealed class ExampleHelp(HelpAction usual) : SynchronousCommandLineAction
{
    private const string FirstSteps = "narp init study\n  narp run study";

    /// <summary>By the name of their command.</summary>
    public static Dictionary<string, string> Examples { get; } = [];

    public override bool ClearsParseErrors => true;

    public static void AddTo(RootCommand root)
    {
        var help = root.Options.OfType<HelpOption>().Single();
        help.Action = new ExampleHelp((HelpAction)help.Action!);
    }

    public override int Invoke(ParseResult parseResult)
    {
        int status = usual.Invoke(parseResult);
        string example = Examples.GetValueOrDefault(parseResult.CommandResult.Command.Name, FirstSteps);
        parseResult.InvocationConfiguration.Output.WriteLine($"Example:\n  {example}");
        return status;
    }
}
