using System.CommandLine;
using Narp.Console.Cluster;
using Narp.Console.Display;
using Narp.Console.Files;
using Narp.Console.Runs;

namespace Narp.Console.Commands;

/// <summary>One command from start to end. If it does not succeed, its earlier results are set aside.</summary>
internal sealed class Invocation : InvocationConfiguration
{
    private Lazy<EarlierResults?> earlier = new(() => null);

    public Invocation() => EnableDefaultExceptionHandler = false;

    /// <summary>Null if the command writes no results, or its folder is not known.</summary>
    public static EarlierResults? EarlierResultsOf(ParseResult parsed) =>
        ((Invocation)parsed.InvocationConfiguration).earlier.Value;

    public void Begin(ParseResult parsed)
    {
        if (ResultsPlace.CommandOf(parsed) is { } command)
        {
            earlier = new(() => ResultsPlace.Find(command, parsed));
        }
    }

    public void End(Exception failure)
    {
        if (IsProtecting(failure))
        {
            TellWhatWasMoved();
            return;
        }

        End(hasSucceeded: false);
    }

    public void End(bool hasSucceeded)
    {
        if (!hasSucceeded)
        {
            SetAside();
        }

        TellWhatWasMoved();
    }

    /// <summary>Whether the command stopped so as not to harm another run, or another run's files.</summary>
    private static bool IsProtecting(Exception failure)
    {
        if (failure is not StudyException refusal)
        {
            return failure is FolderLostException;
        }

        return refusal.Problems.Any(problem =>
            problem.Message.Contains(ResultsFolder.Elsewhere, StringComparison.Ordinal)
        );
    }

    private void SetAside()
    {
        try
        {
            if (earlier.Value is { Exist: true } results)
            {
                SubmittedJobs.RequireEnded(results.Folder);
                results.SetAside();
            }
        }
        catch (StudyException)
        {
            // A live run or job has the folder, and answers for what is in it.
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            Terminal.Warn([new Problem($"Earlier results are not this command's, but stay. {error.Message}")]);
        }
    }

    private void TellWhatWasMoved()
    {
        if (earlier.IsValueCreated)
        {
            earlier.Value?.TellWhere();
        }
    }
}
