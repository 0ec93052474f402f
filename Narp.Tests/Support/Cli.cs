using System.Diagnostics;
using System.Text.Json;

namespace Narp.Tests.Support;

internal sealed record Outcome(int Status, string Output, string Errors)
{
    public Outcome Expect(int status)
    {
        Assert.That(Status, Is.EqualTo(status), Output + Errors);
        Assert.That(Errors, Does.Not.Contain("   at "), "A stack trace reached the user.");
        return this;
    }
}

/// <summary>
/// Runs the real program: the one that NARP_EXE names, or else the one built beside the tests, in a
/// <see cref="Worker"/>.
/// </summary>
internal static class Cli
{
    public static readonly TimeSpan Patience = TimeSpan.FromMinutes(4);

    private static readonly TimeSpan PatienceWithCondition = TimeSpan.FromMinutes(1);
    private static readonly TimeSpan PollInterval = TimeSpan.FromMilliseconds(10);
    private static readonly string? NamedProgram = Environment.GetEnvironmentVariable("NARP_EXE");

    public static string Program { get; } =
        NamedProgram ?? Path.Combine(AppContext.BaseDirectory, OperatingSystem.IsWindows() ? "narp.exe" : "narp");

    /// <summary>
    /// A named build is the native one, which has time for long runs. Otherwise tests take fewer years, and allow for
    /// that.
    /// </summary>
    public static int Count(int full, int quick) => NamedProgram is null ? Math.Min(full, quick) : full;

    public static Outcome Run(params string[] arguments) => RunIn("", arguments);

    public static Outcome RunIn(string folder, params string[] arguments) =>
        NamedProgram is null ? Worker.Run(arguments, folder) : Finish(Start(Program, arguments, folder));

    public static Outcome Succeed(params string[] arguments) => Run(arguments).Expect(0);

    public static string Refuse(params string[] arguments) => Run(arguments).Expect(2).Errors;

    public static Process Start(string program, IEnumerable<string> arguments, string folder = "")
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            WorkingDirectory = folder,
        };
        return Process.Start(start)!;
    }

    public static Outcome Finish(Process process)
    {
        using (process)
        {
            var output = process.StandardOutput.ReadToEndAsync();
            var errors = process.StandardError.ReadToEndAsync();
            if (!process.WaitForExit(Patience))
            {
                process.Kill(entireProcessTree: true);
                Assert.Fail("The program hangs.");
            }

            return new Outcome(process.ExitCode, output.Result, errors.Result);
        }
    }

    public static void Signal(Process process, string signal) =>
        Finish(Start("sh", ["-c", Invariant($"kill -{signal} {process.Id}")])).Expect(0);

    public static void WaitFor(Func<bool> condition, string what)
    {
        var clock = Stopwatch.StartNew();
        while (!condition())
        {
            Assert.That(clock.Elapsed, Is.LessThan(PatienceWithCondition), $"Gave up waiting for {what}.");
            Thread.Sleep(PollInterval);
        }
    }

    public static JsonElement Json(string folder, string name = "results.json") =>
        JsonElement.Parse(File.ReadAllText(Path.Combine(folder, name)));

    /// <param name="path">Keys and indexes, with points between them.</param>
    public static JsonElement At(this JsonElement element, string path) => path.Split('.').Aggregate(element, Child);

    public static double Number(this JsonElement element, string path) => element.At(path).GetDouble();

    public static Estimate Estimate(this JsonElement element, string path) =>
        new(element.Number(path + ".mean"), element.Number(path + ".stderr"));

    private static JsonElement Child(JsonElement parent, string key) =>
        int.TryParse(key, out int index) ? parent[index] : parent.GetProperty(key);
}
