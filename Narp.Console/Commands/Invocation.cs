using System.CommandLine;
using System.Runtime.InteropServices;
using Narp.Console.Cluster;
using Narp.Console.Display;
using Narp.Console.Files;
using Narp.Console.Runs;

namespace Narp.Console.Commands;

/// <summary>One command from start to end. If it does not succeed, its earlier results are set aside.</summary>
internal sealed class Invocation : InvocationConfiguration, IDisposable
{
    private static readonly PosixSignal[] Signals = [PosixSignal.SIGINT, PosixSignal.SIGTERM, PosixSignal.SIGHUP];

    private readonly Lock ending = new();
    private List<PosixSignalRegistration> registrations = [];
    private Lazy<EarlierResults?> earlier = new(() => null);

    public Invocation() => EnableDefaultExceptionHandler = false;

    /// <summary>Null if the command writes no results, or its folder is not known.</summary>
    public static EarlierResults? EarlierResultsOf(ParseResult parsed) =>
        ((Invocation)parsed.InvocationConfiguration).earlier.Value;

    public void Begin(ParseResult parsed)
    {
        if (ResultsPlace.CommandOf(parsed) is not { } command)
        {
            return;
        }

        earlier = new(() => ResultsPlace.Find(command, parsed));
        registrations = [.. Signals.Select(signal => PosixSignalRegistration.Create(signal, EndIfFatal))];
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
        lock (ending)
        {
            if (!hasSucceeded)
            {
                SetAside();
            }

            TellWhatWasMoved();
        }
    }

    public void Dispose()
    {
        // On Windows, removing a handler may wait for another that never returns. So there it is only disarmed.
        earlier = new(() => null);
        if (!OperatingSystem.IsWindows())
        {
            registrations.ForEach(registration => registration.Dispose());
        }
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

    // This handler is the first registered, so it runs last. While the study is read, no other cancels the signal.
    private void EndIfFatal(PosixSignalContext context)
    {
        if (!context.Cancel)
        {
            End(hasSucceeded: false);
        }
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
