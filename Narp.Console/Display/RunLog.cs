using System.Reflection;
using Serilog;

namespace Narp.Console.Display;

/// <summary>narp.log, which is the only place that a stack trace goes.</summary>
internal static class RunLog
{
    public const string FileName = "narp.log";

    private static string? path;

    public static string Version { get; } =
        typeof(RunLog).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!.InformationalVersion;

    public static void Open(string file)
    {
        path = file;
        Log.Logger = new LoggerConfiguration()
            .WriteTo.File(file, formatProvider: CultureInfo.InvariantCulture)
            .CreateLogger();
        Log.Information(
            "narp {Version:l} {Arguments:l}",
            Version,
            string.Join(' ', Environment.GetCommandLineArgs().Skip(1))
        );
    }

    public static void Close()
    {
        Log.CloseAndFlush();
        path = null;
    }

    public static void Failure(Exception failure)
    {
        while (failure is AggregateException or TypeInitializationException && failure.InnerException is { } cause)
        {
            failure = cause;
        }

        bool expected = failure is IOException or UnauthorizedAccessException;
        if (path is null && !expected)
        {
            Open(
                Path.Combine(
                    Path.GetTempPath(),
                    $"narp-{Path.GetFileNameWithoutExtension(Path.GetRandomFileName())}.log"
                )
            );
        }

        Log.Error(failure, "narp failed");
        Terminal.Error(
            failure switch
            {
                _ when expected => failure.Message,
                DllNotFoundException =>
                    $"OR-Tools' native library cannot be loaded. On Windows, install the Microsoft Visual C++ Redistributable (x64). The details are in {path}.",
                OutOfMemoryException => "narp ran out of memory. Use fewer threads or fewer series.",
                _ => $"{failure.Message} The details are in {path}.",
            }
        );
    }
}
