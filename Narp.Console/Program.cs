using System.CommandLine;
using System.CommandLine.Invocation;
using Narp.Console.Commands;
using Narp.Console.Display;
using Narp.Console.Platform;

namespace Narp.Console;

internal static class Program
{
    private static readonly (string Name, Func<Command> Create)[] Factories =
    [
        ("run", RunCommand.Create),
        ("resume", ResumeCommand.Create),
        ("compare", CompareCommand.Create),
        ("check", CheckCommand.Create),
        ("init", InitCommand.Create),
        ("convert", ConvertCommand.Create),
        ("merge", MergeCommand.Create),
        ("submit", SubmitCommand.Create),
        ("credit", CreditCommand.Create),
        ("target", TargetCommand.Create),
        ("accredit", AccreditCommand.Create),
        ("sweep", SweepCommand.Create),
        ("cost", CostCommand.Create),
    ];

    /// <param name="first">The first argument. If it names a command, only that one is built, to save time.</param>
    public static RootCommand Commands(string? first = null)
    {
        var root = new RootCommand(
            "narp finds how often and how badly an interconnected power system fails to serve its load."
        );
        var named = Array.FindAll(Factories, factory => factory.Name == first);
        foreach (var (_, create) in named.Length > 0 ? named : Factories)
        {
            root.Add(create());
        }

        ExampleHelp.AddTo(root);
        return root;
    }

    public static int Main(string[] arguments)
    {
        Avx512Build.SwitchIfSupported(arguments);
        StandardStreams.Open();
        return Run(arguments);
    }

    /// <summary>Carries out one command, and returns its exit code.</summary>
    public static int Run(string[] arguments)
    {
        var invocation = new Invocation();
        try
        {
            int status = Interruption.Run(() => Execute(arguments, invocation));
            invocation.End(hasSucceeded: status == ExitCode.Done);
            return status;
        }
        catch (Exception failure)
        {
            int status = Report(failure);
            invocation.End(failure);
            return status;
        }
        finally
        {
            RunLog.Close();
        }
    }

    private static int Execute(string[] arguments, Invocation invocation)
    {
        EscapedQuote.Refuse(arguments);
        var parsed = Parse(arguments);
        if (AreaOption.Separate(arguments, parsed) is { } separated)
        {
            parsed = Parse(separated);
        }

        invocation.Begin(parsed);
        if (parsed.Action is ParseErrorAction)
        {
            return RefuseUsage(parsed);
        }

        return parsed.Invoke(invocation);
    }

    /// <summary>Tells the user of a failure, and returns its exit code.</summary>
    private static int Report(Exception failure)
    {
        switch (failure)
        {
            case StudyException refusal:
                foreach (var problem in refusal.Problems)
                {
                    Terminal.Error(Wording.Of(problem).ToString());
                }

                return ExitCode.BadInput;
            case OperationCanceledException:
                Terminal.Tell("Interrupted.");
                return ExitCode.Interrupted;
            default:
                RunLog.Failure(failure);
                return ExitCode.Failed;
        }
    }

    // A path may start with @, so it must not be taken for a file of arguments.
    private static ParseResult Parse(string[] arguments) =>
        Commands(arguments.FirstOrDefault())
            .Parse(arguments, new ParserConfiguration { ResponseFileTokenReplacer = null });

    private static int RefuseUsage(ParseResult parsed)
    {
        foreach (var error in parsed.Errors)
        {
            Terminal.Error(error.Message);
        }

        var command = parsed.CommandResult.Command;
        Terminal.Tell(command is RootCommand ? "See `narp --help`." : $"See `narp {command.Name} --help`.");
        return ExitCode.BadInput;
    }
}
