using Narp.Console.Display;

namespace Narp.Console.Files;

/// <summary>A study and its scenarios, read from disk and all checked, with a command's overrides.</summary>
internal sealed class PreparedSweep
{
    /// <summary>The name of the sweep's own files, without an extension.</summary>
    public const string FileStem = "sweep";

    private readonly SettingOverrides overrides;

    public PreparedSweep(string path, SettingOverrides overrides)
    {
        Location = Path.TrimEndingDirectorySeparator(path);
        this.overrides = overrides;
        Scenarios = StudyReader.ReadScenarios(Location);
        Sweep = new Sweep(Scenarios.Select(scenario => scenario.Scenario), overrides);
    }

    public static string[] OwnFiles => [$"{FileStem}.json", $"{FileStem}.csv", $"{FileStem}.html"];

    public string Location { get; }

    /// <summary>The base first.</summary>
    public ImmutableArray<LoadedScenario> Scenarios { get; }

    public Sweep Sweep { get; }

    public int Count => Scenarios.Length;

    public PreparedStudy FilesOf(int index) =>
        new(Location, Scenarios[index].Loaded, overrides) { Scenario = Scenarios[index].Name };

    /// <summary>Shows the reader's assumptions, and the warnings about the base and the scenarios.</summary>
    public void Announce()
    {
        Terminal.Note([.. Scenarios.SelectMany(scenario => scenario.Loaded.Assumptions).Distinct()]);
        Terminal.Warn([
            .. Scenarios[0].Loaded.Warnings,
            .. WarningsNotInBase(index => Scenarios[index].Loaded.Warnings),
            .. Sweep.Warnings,
        ]);
    }

    /// <summary>The scenarios' warnings that the base does not have too, each with its scenario's name.</summary>
    public IEnumerable<Problem> WarningsNotInBase(Func<int, IEnumerable<Problem>> warningsOf)
    {
        // A warning that differs from the base's only in its figures counts as the same, unless it is serious.
        static string ComparisonKey(Problem warning) =>
            warning.IsSerious
                ? warning.Message
                : string.Concat(warning.Message.Where(letter => !char.IsDigit(letter) && letter != '.'));

        string[] ofBase = [.. warningsOf(0).Select(ComparisonKey)];
        IEnumerable<Problem> Own(LoadedScenario scenario, int index) =>
            warningsOf(index)
                .ExceptBy(ofBase, ComparisonKey)
                .Select(warning => FilesOf(index).Locate(warning).InScenario(scenario.Name));

        return Scenarios.SelectMany(Own);
    }

    /// <summary>Refuses a scenario whose folder of results would take the name of a file.</summary>
    public void RequireRoomIn(string folder)
    {
        string[] ownFiles = [.. OwnFiles, RunLog.FileName];
        foreach (string name in Scenarios.Select(scenario => scenario.Name))
        {
            bool isOfSlurm = name.StartsWith("slurm-", StringComparison.OrdinalIgnoreCase) && Path.HasExtension(name);
            if (
                isOfSlurm
                || ownFiles.Contains(name, StringComparer.OrdinalIgnoreCase)
                || File.Exists(Path.Combine(folder, name))
            )
            {
                throw new StudyException(
                    $"this is the name of a file, so it cannot hold the results of scenario '{name}'. Rename the scenario.",
                    Path.Combine(folder, name)
                );
            }
        }
    }
}
