using System.Reflection;
using Narp.Console.Platform;
using Serilog;

namespace Narp.Console.Display;

/// <summary>narp.log, which is the only place that a stack trace goes.</summary>
internal static class RunLog
{
    public const string FileName = "narp.log";

    private static string? path;

    public static string Version { get; } =
        typeof(RunLog).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!.InformationalVersion;

    public static bool IsOpen => path is not null;

    public static void Open(string file)
    {
        Log.CloseAndFlush();
        path = file;
        Log.Logger = new LoggerConfiguration()
            .WriteTo.File(file, formatProvider: CultureInfo.InvariantCulture)
            .CreateLogger();
        string arguments = string.Join(' ', Environment.GetCommandLineArgs().Skip(1));
        Log.Information("narp {Version:l} {Arguments:l}", Version, arguments);
    }

    public static void Close()
    {
        Log.CloseAndFlush();
        path = null;
    }

    public static void Failure(Exception failure)
    {
        var cause = Unwrapped(failure);
        bool isExpected = cause is IOException or UnauthorizedAccessException;
        if (path is null && !isExpected)
        {
            string random = Path.GetFileNameWithoutExtension(Path.GetRandomFileName());
            Open(Path.Combine(Path.GetTempPath(), $"narp-{random}.log"));
        }

        Log.Error(cause, "narp failed");
        Terminal.Error(isExpected ? cause.Message : Explanation(cause));
    }

    private static Exception Unwrapped(Exception failure)
    {
        bool isWrapper = failure is AggregateException or TypeInitializationException;
        return isWrapper && failure.InnerException is { } inner ? Unwrapped(inner) : failure;
    }

    private static string Explanation(Exception cause) =>
        cause switch
        {
            _ when NativeSolver.FailedToLoad(cause) => $"{NativeSolver.Explanation()} The details are in {path}.",
            OutOfMemoryException => "narp ran out of memory. Use fewer threads or fewer series.",
            _ => $"{cause.Message} The details are in {path}.",
        };
}
