using System.Text.Json;
using Narp.Console.Files;
using Narp.Console.Reports.Html;
using Narp.Console.Reports.Json;

namespace Narp.Console.Runs;

/// <summary>Which files of a results folder a command wrote. Snapshots and logs are not among them.</summary>
internal static class ResultNames
{
    /// <summary>Also stands for resume and merge, which write the same files.</summary>
    public const string Run = "run";

    public const string Sweep = PreparedSweep.FileStem;

    /// <summary>The files that lie in the folder itself. Not all need exist.</summary>
    public static string[] Of(string command, string folder) =>
        command switch
        {
            Run => IsOfScenario(new DirectoryInfo(folder)) ? [] : OfRun(folder),
            Sweep => PreparedSweep.OwnFiles,
            "accredit" => ["accredit.json", "accredit.csv", "accredit.html"],
            "cost" => ["cost.json", "cost.csv"],
            _ => [$"{command}.json", $"{command}.html"],
        };

    public static string[] OfRun(string folder) =>
        [ResultsJson.FileName, RunPage.FileName, .. ResultFiles.EarlierFiles(folder)];

    /// <summary>The subfolders named as a scenario of the last sweep there, or of the study as it is now.</summary>
    /// <param name="studyFolder">Null if it is not known.</param>
    public static string[] ScenariosIn(string folder, string? studyFolder)
    {
        var anyCase = new EnumerationOptions { MatchCasing = MatchCasing.CaseInsensitive, AttributesToSkip = 0 };
        var ofStudy = Directory.Exists(studyFolder)
            ? Directory.GetDirectories(studyFolder, "scenarios", anyCase).SelectMany(SubfoldersOf)
            : [];
        string[] names = [LoadedScenario.BaseName, .. ofStudy, .. ComparedIn(folder)];
        return [.. SubfoldersOf(folder).Intersect(names, StringComparer.OrdinalIgnoreCase)];
    }

    private static IEnumerable<string> SubfoldersOf(string folder) =>
        new DirectoryInfo(folder).GetDirectories().Select(inner => inner.Name);

    private static bool IsOfScenario(DirectoryInfo folder) =>
        folder.Parent is { } parent && ComparedIn(parent.FullName).Contains(folder.Name);

    private static string[] ComparedIn(string folder)
    {
        string path = Path.Combine(folder, $"{Sweep}.json");
        if (!File.Exists(path))
        {
            return [];
        }

        try
        {
            LockedFiles.AwaitReadable(path);
            using var comparison = JsonDocument.Parse(File.ReadAllBytes(path));
            var scenarios = comparison.RootElement.GetProperty("scenarios").EnumerateArray();
            return [.. scenarios.Select(scenario => scenario.GetProperty("name").GetString()).OfType<string>()];
        }
        catch (Exception error) when (error is JsonException or KeyNotFoundException or InvalidOperationException)
        {
            return [];
        }
    }
}
