using Narp.Input.Folders;
using Narp.Input.Loads;
using Narp.Input.Scenarios;
using Narp.Input.Tables;
using Narp.Input.Text;

namespace Narp.Input.Reading;

/// <summary>Reads a study, and then each of its scenarios over it.</summary>
internal sealed class ScenarioReader
{
    private const string FolderName = "scenarios";

    private readonly StudySource source;
    private readonly StudyTables tables;
    private readonly SeriesReader series;

    public ScenarioReader(string path)
    {
        source = new StudySource(path);
        if (StudyReader.TablesAt(path, source.Findings) is not { } found)
        {
            throw new StudyException("a .pras file cannot have scenarios. Make it a folder with `narp convert`.", path);
        }

        tables = found;
        series = new SeriesReader(tables);
    }

    public ImmutableArray<LoadedScenario> ReadAll()
    {
        var study = new StudyAssembler(tables, source, series).Assemble();
        string[] folders = source.Findings.Try(FindFolders) ?? [];
        var ofBase = StudyReader.Checked(study, source);

        List<LoadedScenario> scenarios = [new(LoadedScenario.BaseName, ofBase, [])];
        List<Problem> problems = [];
        foreach (string folder in folders)
        {
            try
            {
                RequireOwnName(folder, scenarios);
                scenarios.Add(Read(folder, ofBase.Study));
            }
            catch (StudyException refusal)
            {
                problems.AddRange(refusal.Problems.Select(problem => InScenario(problem, folder)));
            }
        }

        if (problems.Count > 0)
        {
            throw new StudyException(problems);
        }

        return [.. scenarios];
    }

    private static Problem InScenario(Problem problem, string folder)
    {
        const string Cause = " The study alone is valid: correct the scenario, or have it change or remove this too.";
        bool isInStudy = problem.File is { } file && !file.StartsWith(folder, StringComparison.Ordinal);
        var explained = isInStudy ? problem with { Message = problem.Message + Cause } : problem;
        return explained.InScenario(Path.GetFileName(folder));
    }

    // A scenario's results go to a folder of its name, and folder names on Windows ignore letter case.
    private static void RequireOwnName(string folder, List<LoadedScenario> earlier)
    {
        if (earlier.Find(scenario => Names.AreSame(scenario.Name, Path.GetFileName(folder))) is { } twin)
        {
            throw new StudyException($"the results of '{twin.Name}' go by this name. Rename the folder.", folder);
        }
    }

    private string[] FindFolders()
    {
        var studyFolder = tables.Folder ?? new StudyFolder(tables.BaseFolder);
        var folder = studyFolder.Subfolder(FolderName);
        string[] folders = [.. folder?.Subfolders() ?? []];
        if (folders.Length == 0)
        {
            throw Findings.Refusal(
                studyFolder.PlaceOf(FolderName),
                $"there are no scenarios. Give each a folder in this one, with tables that hold only what differs."
            );
        }

        foreach (string file in folder!.Files(TableFiles.IsTable))
        {
            source.Findings.Warn(new Place(file), $"it is no scenario. Each is a folder of tables.");
        }

        return folders;
    }

    private LoadedScenario Read(string folder, Study study)
    {
        var ownSource = new StudySource(folder);
        var findings = ownSource.Findings;
        var own = StudyLocation.OfScenario(new StudyFolder(folder), findings);
        var changes = new ChangeList();
        var assembler = new StudyAssembler(
            tables.Again(findings),
            ownSource,
            new ScenarioSeries(own, series, changes),
            new ScenarioTables(own, study, changes)
        );
        var changed = assembler.Assemble();
        TakeSharedFindings(ownSource);
        if (findings.Problems.Count == 0)
        {
            UnreadFiles.Refuse(own);
        }

        return new LoadedScenario(
            Path.GetFileName(folder),
            StudyReader.Checked(changed, ownSource),
            [.. changes.Lines()]
        );
    }

    /// <summary>The study's series are read once, so their findings are copied to each scenario using them.</summary>
    private void TakeSharedFindings(StudySource own)
    {
        var shared = source.Findings;
        var files = own.Series.Select(origin => (origin.Place.File, origin.Place.Sheet)).ToHashSet();
        bool Holds(Problem finding) =>
            finding is { File: { } file, Line: not null } && files.Contains((file, finding.Sheet));

        own.Findings.Warnings.AddRange(shared.Warnings.Where(Holds));
        own.Findings.Assumptions.AddRange(shared.Assumptions.Where(Holds));
        own.Findings.Problems.AddRange(shared.Problems);
        shared.Problems.Clear();
    }
}
