using System.CommandLine;
using Narp.Console.Commands;
using Narp.Console.Display;
using Narp.Console.Platform;

namespace Narp.Console;

internal static class Program
{
    public static RootCommand Commands() =>
        ExampleHelp.AddTo(
            new("narp finds how often and how badly an interconnected power system fails to serve its load.")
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
            }
        );

    public static int Main(string[] arguments)
    {
        try
        {
            WideBuild.TakeOver(arguments);

            // A path may start with @, so it must not be taken for a file of arguments.
            var parsed = Commands().Parse(arguments, new ParserConfiguration { ResponseFileTokenReplacer = null });
            return parsed.Action is System.CommandLine.Invocation.ParseErrorAction
                ? Usage(parsed)
                : parsed.Invoke(new InvocationConfiguration { EnableDefaultExceptionHandler = false });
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

    private static int Usage(ParseResult parsed)
    {
        foreach (var error in parsed.Errors)
        {
            Terminal.Error(error.Message);
        }

        Terminal.Tell(
            parsed.CommandResult.Command is RootCommand
                ? "See `narp --help`."
                : $"See `narp {parsed.CommandResult.Command.Name} --help`."
        );
        return ExitCode.BadInput;
    }
}
