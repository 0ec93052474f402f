using System.Runtime.InteropServices;

namespace Narp.Console.Platform;

/// <summary>Turns Ctrl-C and SIGTERM into a request to stop at the end of a year.</summary>
internal sealed class Interruption : IDisposable
{
    // SIGXFSZ, for which .NET has no name.
    private const PosixSignal FileSizeLimitExceeded = (PosixSignal)25;

    private readonly CancellationTokenSource source = new();
    private readonly List<PosixSignalRegistration> registrations;

    public Interruption()
    {
        registrations =
        [
            PosixSignalRegistration.Create(PosixSignal.SIGINT, Stop),
            PosixSignalRegistration.Create(PosixSignal.SIGTERM, Stop),
        ];
        if (!OperatingSystem.IsWindows())
        {
            // The write then fails with an error that can be reported, instead of killing the process.
            registrations.Add(PosixSignalRegistration.Create(FileSizeLimitExceeded, context => context.Cancel = true));
        }
    }

    public CancellationToken Token => source.Token;

    public void Dispose()
    {
        registrations.ForEach(registration => registration.Dispose());
        source.Dispose();
    }

    private void Stop(PosixSignalContext context)
    {
        context.Cancel = true;
        source.Cancel();
    }
}
