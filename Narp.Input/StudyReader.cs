using Narp.Core.Checks;
using Narp.Input.Cards;
using Narp.Input.Pras;
using Narp.Input.Text;

namespace Narp.Input;

/// <summary>A checked study, with what its files gave cause to warn of.</summary>
public sealed class LoadedStudy
{
    internal LoadedStudy(Study study, StudySource source)
    {
        Study = study;
        Source = source;
    }

    public Study Study { get; }

    public ImmutableArray<Problem> Warnings => [.. Source.Findings.Warnings];

    /// <summary>What the reader did that needs no attention.</summary>
    public ImmutableArray<string> Notes => [.. Source.Findings.Notes];

    internal StudySource Source { get; }

    /// <summary>Gives a warning or a refusal of this study the file, line and column that it is about.</summary>
    public Problem Locate(Problem problem) => Source.Locate(problem);
}

/// <summary>Reads studies from files.</summary>
public static class StudyReader
{
    /// <summary>Whether there is something to read: a file, or a folder with CSV cards or decks.</summary>
    public static bool Exists(string path) =>
        File.Exists(path) || (Directory.Exists(path) && StudyAssembler.HoldsStudy(new StudyFolder(path)));

    /// <summary>Reads a study folder, with CSV cards or decks, or a .pras file.</summary>
    /// <exception cref="StudyException">The study is not valid. All its problems are listed.</exception>
    public static LoadedStudy Read(string path)
    {
        var source = new StudySource(path);
        var study =
            Directory.Exists(path) ? new StudyAssembler(new StudyFolder(path), source).Assemble()
            : File.Exists(path) ? PrasReader.Read(path, source)
            : throw new StudyException("there is no such study. Give a study folder or a .pras file.", path);
        foreach (
            var problem in study is null ? [] : StudyChecker.Check(study).Where(problem => !source.IsReported(problem))
        )
        {
            source.Findings.Add(source.Locate(problem));
        }

        var problems = source.Findings.Problems;
        if (study is not null && problems.Count == 0)
        {
            return new LoadedStudy(study, source);
        }

        throw new StudyException(
            problems
                .Distinct()
                .GroupBy(problem => problem.File)
                .SelectMany(file => file.OrderBy(problem => (problem.Line, problem.Column)))
        );
    }
}
