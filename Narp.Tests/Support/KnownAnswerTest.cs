using System.Text.Json;

namespace Narp.Tests.Support;

/// <summary>
/// Runs commands on the small studies of Samples/answers, each of which has an answer that is known without narp.
/// </summary>
internal abstract class KnownAnswerTest : ScratchTest
{
    protected static string Sample(string name) =>
        Path.Combine(Repository.Root, "Narp.Tests", "Samples", "answers", name);

    protected static Study SampleStudy(string name) => StudyReader.Read(Sample(name)).Study;

    protected Reply Ask(string command, string study, params string[] options)
    {
        var outcome = Cli.Succeed([command, Sample(study), .. options, "--out", Scratch("out"), "--quiet"]);
        string file = command == "run" ? "results.json" : command + ".json";
        return new Reply(Cli.Json(Scratch("out"), file), outcome.Output, outcome.Errors);
    }

    protected Reply AskExactly(string command, string study, params string[] options) =>
        Ask(command, study, [.. options, "--method", "convolution"]);

    /// <summary>The cells of a column of a result table. The samples' names need no quoting.</summary>
    protected double[] Column(string file, string heading, string rowStart = "")
    {
        string[] lines = File.ReadAllLines(Scratch("out", file));
        int column = Array.FindIndex(lines[0].Split(','), cell => cell.Trim('"') == heading);
        var rows = lines.Skip(1).Where(line => line.StartsWith(rowStart, StringComparison.Ordinal));
        return [.. rows.Select(line => double.Parse(line.Split(',')[column], CultureInfo.InvariantCulture))];
    }

    protected sealed record Reply(JsonElement Json, string Output, string Warnings)
    {
        public string? Finding => Json.At("verdict.finding").GetString();

        public double Number(string path) => Json.Number(path);

        public Estimate Estimate(string path) => Json.Estimate(path);
    }
}
