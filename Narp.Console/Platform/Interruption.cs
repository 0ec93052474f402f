using System.Runtime.InteropServices;

namespace Narp.Console.Platform;

/// <summary>Turns Ctrl-C, SIGTERM, SIGHUP and a closed console into a request to stop at the end of a year.</summary>
internal sealed class Interruption : IDisposable
{
    // SIGXFSZ, for which .NET has no name.
    private const PosixSignal FileSizeLimitExceeded = (PosixSignal)25;

    private readonly CancellationTokenSource source = new();
    private readonly List<PosixSignalRegistration> registrations;

    public Interruption()
    {
        // On Windows, SIGTERM means a shutdown and SIGHUP a closed console. Under nohup, SIGHUP stays ignored.
        registrations =
        [
            PosixSignalRegistration.Create(PosixSignal.SIGINT, Stop),
            PosixSignalRegistration.Create(PosixSignal.SIGTERM, Stop),
            PosixSignalRegistration.Create(PosixSignal.SIGHUP, Stop),
        ];
        if (!OperatingSystem.IsWindows())
        {
            // With this signal ignored, a write past the file size limit throws an error instead of killing narp.
            registrations.Add(PosixSignalRegistration.Create(FileSizeLimitExceeded, context => context.Cancel = true));
        }
    }

    public CancellationToken Token => source.Token;

    public void Dispose()
    {
        // After a signal the handlers stay registered: a second signal must not kill the process while it saves, and on
        // Windows a handler that is still waiting cannot be removed.
        if (source.IsCancellationRequested)
        {
            GC.KeepAlive(registrations);
            return;
        }

        registrations.ForEach(registration => registration.Dispose());
    }

    private void Stop(PosixSignalContext context)
    {
        context.Cancel = true;
        source.Cancel();
        if (OperatingSystem.IsWindows() && context.Signal != PosixSignal.SIGINT)
        {
            // Windows ends the process when this returns, and in any case after about five seconds.
            Thread.Sleep(Timeout.Infinite);
        }
    }
}
