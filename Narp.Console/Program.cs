using System.CommandLine;
using System.CommandLine.Invocation;
using Narp.Console.Commands;
using Narp.Console.Display;
using Narp.Console.Platform;

namespace Narp.Console;

internal static class Program
{
    public static RootCommand Commands()
    {
        var root = new RootCommand(
            "narp finds how often and how badly an interconnected power system fails to serve its load."
        )
        {
            RunCommand.Create(),
            ResumeCommand.Create(),
            CompareCommand.Create(),
            CheckCommand.Create(),
            InitCommand.Create(),
            ConvertCommand.Create(),
            MergeCommand.Create(),
            SubmitCommand.Create(),
            CreditCommand.Create(),
            TargetCommand.Create(),
            CostCommand.Create(),
        };
        ExampleHelp.AddTo(root);
        return root;
    }

    public static int Main(string[] arguments)
    {
        WideBuild.TakeOver(arguments);
        StandardStreams.Open();
        return Run(arguments);
    }

    /// <summary>Carries out one command, and returns its exit code.</summary>
    public static int Run(string[] arguments)
    {
        try
        {
            SwallowedQuote.Refuse(arguments);
            return Execute(arguments);
        }
        catch (StudyException refusal)
        {
            foreach (var problem in refusal.Problems)
            {
                Terminal.Error(Wording.Of(problem).ToString());
            }

            return ExitCode.BadInput;
        }
        catch (OperationCanceledException)
        {
            Terminal.Tell("Interrupted.");
            return ExitCode.Interrupted;
        }
        catch (Exception failure)
        {
            RunLog.Failure(failure);
            return ExitCode.Failed;
        }
        finally
        {
            RunLog.Close();
        }
    }

    private static int Execute(string[] arguments)
    {
        var parsed = Parse(arguments);
        if (AreaOption.Separate(arguments, parsed) is { } separated)
        {
            parsed = Parse(separated);
        }

        if (parsed.Action is ParseErrorAction)
        {
            return RefuseUsage(parsed);
        }

        return parsed.Invoke(new InvocationConfiguration { EnableDefaultExceptionHandler = false });
    }

    // A path may start with @, so it must not be taken for a file of arguments.
    private static ParseResult Parse(string[] arguments) =>
        Commands().Parse(arguments, new ParserConfiguration { ResponseFileTokenReplacer = null });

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
