using Narp.Console.Display;
using Narp.Console.Files;

namespace Narp.Console.Runs;

/// <summary>
/// The files that a command wrote to its results folder on an earlier occasion. If it writes none now, they are moved
/// to a new folder such as earlier/target-1, so that they neither pass for its own nor are lost.
/// </summary>
/// <param name="command">As <see cref="ResultNames"/> knows it.</param>
/// <param name="studyFolder">Null if it is not known.</param>
internal sealed class EarlierResults(string command, string folder, string? studyFolder)
{
    private const string FolderName = "earlier";

    private readonly HashSet<string> finishedScenarios = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>Null until a file has been moved.</summary>
    private string? destination;

    public string Folder => folder;

    /// <summary>Set if the command runs just one scenario of a sweep.</summary>
    public string? OnlyScenario { get; set; }

    public bool Exist => Directory.Exists(folder) && (MainFiles().Length > 0 || Scenarios().Length > 0);

    /// <summary>A new folder for files that are set aside from a results folder.</summary>
    public static string UnusedFolder(string folder, string kind) =>
        Enumerable
            .Range(1, int.MaxValue)
            .Select(number => Path.Combine(folder, FolderName, Invariant($"{kind}-{number}")))
            .First(path => !Path.Exists(path));

    public void MarkFinished(string scenario) => finishedScenarios.Add(scenario);

    /// <exception cref="StudyException">Another run has the folder.</exception>
    public void SetAside()
    {
        using var leased = new ResultsFolder(folder, keepsLog: false);
        SetAsideInLeasedFolder();
    }

    /// <summary>Moves all that can be moved, and warns of the rest.</summary>
    public void SetAsideInLeasedFolder()
    {
        // The comparison names the scenarios, so they are found before it is moved.
        string[] scenarios = Scenarios();
        Array.ForEach(MainFiles(), MoveOrWarn);
        Array.ForEach(scenarios, SetAsideScenario);
    }

    /// <summary>Leaves the scenarios' folders as they are.</summary>
    /// <exception cref="IOException">A file cannot be moved.</exception>
    public void SetAsideMainFiles() => Array.ForEach(MainFiles(), name => Move(name, LockedFiles.LongWait));

    /// <summary>Deletes what this command set aside on its way, once it has written its own files in full.</summary>
    public void DiscardReplaced()
    {
        if (destination is null)
        {
            return;
        }

        try
        {
            Directory.Delete(destination, recursive: true);
            destination = null;
            Directory.Delete(Path.Combine(folder, FolderName));
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // The folder holds older results too, or a file is open. Neither is a reason to fail.
        }
    }

    public void TellWhere()
    {
        if (destination is not null)
        {
            Terminal.Tell($"The earlier results are not this command's, and were moved to {destination}");
        }
    }

    private string[] MainFiles() => Existing(ResultNames.Of(command, folder));

    private string[] Existing(IEnumerable<string> names) =>
        [.. names.Where(name => File.Exists(Path.Combine(folder, name)))];

    private string[] Scenarios()
    {
        if (command != ResultNames.Sweep)
        {
            return [];
        }

        bool IsAskedFor(string name) => OnlyScenario?.Equals(name, StringComparison.OrdinalIgnoreCase) ?? true;
        var outdated = ResultNames.ScenariosIn(folder, studyFolder).Where(name => !finishedScenarios.Contains(name));
        return [.. outdated.Where(name => IsAskedFor(name) && FilesOf(name).Length > 0)];
    }

    private string[] FilesOf(string scenario) =>
        Existing(ResultNames.OfRun(Path.Combine(folder, scenario)).Select(name => Path.Combine(scenario, name)));

    private void SetAsideScenario(string scenario)
    {
        try
        {
            using var leased = new ResultsFolder(Path.Combine(folder, scenario), keepsLog: false);
            Array.ForEach(FilesOf(scenario), MoveOrWarn);
        }
        catch (StudyException)
        {
            // Another run has the scenario's folder, and answers for what is in it.
        }
    }

    private void MoveOrWarn(string name)
    {
        try
        {
            Move(name, LockedFiles.ShortWait);
        }
        catch (IOException)
        {
            const string Message = "this is an earlier result, not this command's, but it cannot be moved away.";
            Terminal.Warn([new Problem(Message) { File = Path.Combine(folder, name) }]);
        }
    }

    private void Move(string name, TimeSpan patience)
    {
        string path = Path.Combine(folder, name);
        string target = destination ?? UnusedFolder(folder, command);
        try
        {
            ResultsFolder.Move(path, Path.Combine(target, name), patience);
            destination = target;
        }
        catch (IOException) when (!File.Exists(path))
        {
            // Another task of the same sweep has just moved it.
        }
    }
}
