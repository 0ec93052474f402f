using Narp.Core.Checks;
using Narp.Input.Folders;
using Narp.Input.Pras;
using Narp.Input.Resources;
using Narp.Input.Tables;
using Narp.Input.Text;

namespace Narp.Input;

/// <summary>Reads studies from files.</summary>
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
        var study = ReadUnchecked(path, source);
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

    private static Study? ReadUnchecked(string path, StudySource source)
    {
        if (Directory.Exists(path))
        {
            return new StudyAssembler(
                StudyLocation.OfFolder(new StudyFolder(path), source.Findings),
                source
            ).Assemble();
        }

        if (File.Exists(path) && Workbook.IsNamedAsOne(path))
        {
            return new StudyAssembler(StudyLocation.OfWorkbook(path, source.Findings), source).Assemble();
        }

        if (File.Exists(path))
        {
            return PrasReader.Read(path, source, ResourceFormat.InPras);
        }

        throw new StudyException("there is no such study. Give a study folder, a workbook or a .pras file.", path);
    }

    private static void Check(Study study, StudySource source)
    {
        foreach (var problem in StudyChecker.Check(study).Where(problem => !source.IsReported(problem)))
        {
            source.Findings.Add(source.Locate(problem));
        }
    }

    /// <summary>Files come in the order of their first problems.</summary>
    private static IEnumerable<Problem> InOrderOfPlace(List<Problem> problems)
    {
        var files = problems.Distinct().GroupBy(problem => (problem.File, problem.Sheet));
        return files.SelectMany(file => file.OrderBy(problem => problem.Line).ThenBy(problem => problem.Column));
    }
}
