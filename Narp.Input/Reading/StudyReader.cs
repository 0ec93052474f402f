using Narp.Core.Model.Checks;
using Narp.Input.Folders;
using Narp.Input.Loads;
using Narp.Input.Pras;
using Narp.Input.Reading;
using Narp.Input.Resources;
using Narp.Input.Tables;
using Narp.Input.Text;

namespace Narp.Input;

public static class StudyReader
{
    /// <summary>Whether there is something to read: a file, or a folder with tables or decks.</summary>
    public static bool Exists(string path) =>
        File.Exists(path) || (Directory.Exists(path) && StudyLocation.HoldsStudy(new StudyFolder(path)));

    /// <summary>Reads a study folder, with tables or decks, or a workbook, or a .pras file.</summary>
    /// <exception cref="StudyException">The study is not valid. All its problems are listed.</exception>
    public static LoadedStudy Read(string path)
    {
        var source = new StudySource(path);
        if (TablesAt(path, source.Findings) is not { } tables)
        {
            return Checked(PrasReader.Read(path, source, ResourceFormat.InPras), source);
        }

        return Checked(new StudyAssembler(tables, source, new SeriesReader(tables)).Assemble(), source);
    }

    /// <summary>
    /// Reads a study and each subfolder of its scenarios folder. The study comes first, and then the scenarios by name.
    /// Scenarios share the study's series unless they replace them.
    /// </summary>
    /// <exception cref="StudyException">The study or a scenario is invalid. Lists all problems.</exception>
    public static ImmutableArray<LoadedScenario> ReadScenarios(string path) => new ScenarioReader(path).ReadAll();

    /// <summary>Null for a file that is not a workbook, which is then read as a .pras file.</summary>
    internal static StudyTables? TablesAt(string path, Findings findings)
    {
        if (Directory.Exists(path))
        {
            return StudyLocation.OfFolder(new StudyFolder(path), findings);
        }

        if (!File.Exists(path))
        {
            throw new StudyException("there is no such study. Give a study folder, a workbook or a .pras file.", path);
        }

        return Workbook.IsNamedAsOne(path) ? StudyLocation.OfWorkbook(path, findings) : null;
    }

    /// <param name="study">Null if it could not be put together.</param>
    internal static LoadedStudy Checked(Study? study, StudySource source)
    {
        if (study is not null)
        {
            Check(study, source);
        }

        var problems = source.Findings.Problems;
        if (study is null || problems.Count > 0)
        {
            throw new StudyException(InOrderOfPlace(problems));
        }

        source.Series = [.. source.Series.Select(series => series with { PlaceOfStep = null })];
        return new LoadedStudy(study, source);
    }

    private static void Check(Study study, StudySource source)
    {
        foreach (var problem in StudyChecker.Check(study).Where(problem => !source.IsReported(problem)))
        {
            source.Findings.Add(source.Locate(problem));
        }
    }

    /// <summary>Groups problems by file, in order of first appearance, and sorts them by line and column.</summary>
    private static IEnumerable<Problem> InOrderOfPlace(List<Problem> problems)
    {
        var files = problems.Distinct().GroupBy(problem => (problem.File, problem.Sheet));
        return files.SelectMany(file => file.OrderBy(problem => problem.Line).ThenBy(problem => problem.Column));
    }
}
