using System.Runtime.InteropServices;

namespace Narp.Console.Platform;

/// <summary>
/// Answers Ctrl-C, SIGTERM, SIGHUP and a closed console. A command that is simulating sees <see cref="Token"/> at its
/// next step, and winds itself up. One that is busy with anything else, such as reading or one long solve, is
/// abandoned: the main thread saves its work for it, and the process ends.
/// </summary>
internal static class Interruption
{
    // SIGXFSZ, for which .NET has no name.
    private const PosixSignal FileSizeLimitExceeded = (PosixSignal)25;

    /// <summary>How long a command is given to stop by itself.</summary>
    private static readonly TimeSpan Grace = TimeSpan.FromMilliseconds(300);

    private static readonly CancellationTokenSource Source = new();
    private static readonly Lock Gate = new();
    private static readonly List<LastAct> LastActs = [];

    /// <summary>They stay registered, so that a second signal cannot kill the process while it saves.</summary>
    private static PosixSignalRegistration[]? registrations;

    public static CancellationToken Token => Source.Token;

    /// <summary>Carries out a command on a thread of its own, and returns its exit code.</summary>
    /// <exception cref="OperationCanceledException">A signal stopped it.</exception>
    public static int Run(Func<int> command)
    {
        registrations ??= [.. Register()];
        var running = Task.Factory.StartNew(command, TaskCreationOptions.LongRunning);
        var ended = ((IAsyncResult)running).AsyncWaitHandle;
        WaitHandle.WaitAny([ended, Token.WaitHandle]);
        if (ended.WaitOne(Grace))
        {
            return running.GetAwaiter().GetResult();
        }

        // The gate is never opened again, so the abandoned command can replace no file.
        Gate.Enter();
        DoLastActs();
        throw new OperationCanceledException(Token);
    }

    /// <summary>The command is not abandoned within this scope, which only one thread at a time can be in.</summary>
    public static Lock.Scope Defer() => Gate.EnterScope();

    /// <summary>Until the result is disposed, abandoning the command does this, before any act given earlier.</summary>
    public static IDisposable IfAbandoned(Action act)
    {
        using var whole = Defer();
        LastActs.Add(new LastAct(act));
        return LastActs[^1];
    }

    /// <summary>Does some work, and saves it once if a signal stops it, whether or not it is abandoned.</summary>
    public static T SavingIfStopped<T>(Func<T> work, Action save)
    {
        using var lastAct = IfAbandoned(save);
        try
        {
            return work();
        }
        catch (OperationCanceledException)
        {
            using var whole = Defer();
            lastAct.Dispose();
            save();
            throw;
        }
    }

    private static IEnumerable<PosixSignalRegistration> Register()
    {
        // On Windows, SIGTERM means a shutdown and SIGHUP a closed console. Under nohup, SIGHUP stays ignored.
        yield return PosixSignalRegistration.Create(PosixSignal.SIGINT, Stop);
        yield return PosixSignalRegistration.Create(PosixSignal.SIGTERM, Stop);
        yield return PosixSignalRegistration.Create(PosixSignal.SIGHUP, Stop);
        if (!OperatingSystem.IsWindows())
        {
            // With this signal ignored, a write past the file size limit throws an error instead of killing narp.
            yield return PosixSignalRegistration.Create(FileSizeLimitExceeded, context => context.Cancel = true);
        }
    }

    private static void Stop(PosixSignalContext context)
    {
        context.Cancel = true;
        Source.Cancel();
        if (OperatingSystem.IsWindows() && context.Signal != PosixSignal.SIGINT)
        {
            // Windows ends the process when this returns, and in any case after about five seconds.
            Thread.Sleep(Timeout.Infinite);
        }
    }

    // As in nested using statements, an act that fails does not keep the earlier ones from being done.
    private static void DoLastActs()
    {
        if (LastActs is not [.., var latest])
        {
            return;
        }

        latest.Dispose();
        try
        {
            latest.Do();
        }
        finally
        {
            DoLastActs();
        }
    }

    private sealed class LastAct(Action act) : IDisposable
    {
        public void Do() => act();

        public void Dispose()
        {
            using var whole = Defer();
            LastActs.Remove(this);
        }
    }
}
