using System.Collections.Concurrent;
using System.Diagnostics;
using System.Text.Json;

namespace Narp.Tests.Support;

/// <summary>
/// A process that runs narp's entry point once for each request. A build that is not native spends over a second
/// compiling itself at each start, which a worker pays only once. Requests and answers are lines of JSON.
/// </summary>
internal static class Worker
{
    private static readonly ConcurrentBag<Process> Idle = [];

    public static Outcome Run(string[] arguments, string folder)
    {
        var worker = Idle.TryTake(out var idle) ? idle : Start();
        worker.StandardInput.WriteLine(JsonSerializer.Serialize(new Request(arguments, folder)));
        var answer = worker.StandardOutput.ReadLineAsync();
        if (!answer.Wait(Cli.Patience) || answer.Result is null)
        {
            worker.Kill(entireProcessTree: true);
            Assert.Fail("The program hangs or has crashed.");
        }

        Idle.Add(worker);
        return JsonSerializer.Deserialize<Outcome>(answer.Result!)!;
    }

    public static void EndAll()
    {
        while (Idle.TryTake(out var worker))
        {
            worker.StandardInput.Close();
            worker.WaitForExit();
            worker.Dispose();
        }
    }

    private static Process Start()
    {
        string host = Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet";
        var start = new ProcessStartInfo(host, [typeof(Worker).Assembly.Location])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        return Process.Start(start)!;
    }

    // It ends when its input is closed.
    private static void Main()
    {
        var answers = System.Console.Out;
        while (System.Console.ReadLine() is { } line)
        {
            var request = JsonSerializer.Deserialize<Request>(line)!;
            using var output = new StringWriter();
            using var errors = new StringWriter();
            System.Console.SetOut(output);
            System.Console.SetError(errors);
            Environment.CurrentDirectory = request.Folder.Length > 0 ? request.Folder : AppContext.BaseDirectory;
            int status = Narp.Console.Program.Run(request.Arguments);
            Environment.CurrentDirectory = AppContext.BaseDirectory;
            answers.WriteLine(JsonSerializer.Serialize(new Outcome(status, output.ToString(), errors.ToString())));
        }
    }

    private sealed record Request(string[] Arguments, string Folder);
}
