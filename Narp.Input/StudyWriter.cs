using Narp.Core.Checks;
using Narp.Core.Snapshots;
using Narp.Input.Folders;
using Narp.Input.Pras;
using Narp.Input.Resources;

namespace Narp.Input;

/// <summary>Writes studies. One is written whole or not at all, and never over what is there.</summary>
public static class StudyWriter
{
    private const string CardChanges =
        "cards drop blanks and quotation marks around a name, and a FOR that a failure rate replaces";

    /// <summary>Writes a new .pras file if the path ends so, and otherwise a new folder of CSV cards.</summary>
    /// <returns>A warning for each thing that the target cannot hold.</returns>
    /// <exception cref="StudyException">The study is not valid, or the path is taken.</exception>
    public static ImmutableArray<Problem> Write(Study study, string path)
    {
        if (!PrasFormat.HasExtension(path))
        {
            return WriteCards(study, path);
        }

        RequireValid(study);
        var lost = NewPath.WriteFile(path, staging => WritePras(study, staging, path));
        return CannotHold(lost, path);
    }

    /// <summary>The same for a study as it was read. It also warns of what its files held beyond the study.</summary>
    public static ImmutableArray<Problem> Write(LoadedStudy loaded, string path)
    {
        ArgumentNullException.ThrowIfNull(loaded);
        var unread = CannotHold(loaded.Source.Unread, path);
        if (PrasFormat.HasExtension(path))
        {
            return [.. unread, .. Write(loaded.Study, path)];
        }

        // What came from files can go back into them, so it need not be read again.
        NewPath.WriteFolder(path, staging => new CardWriter(loaded.Study, staging).Write());
        return unread;
    }

    /// <summary>Writes a new folder of CSV cards, whatever its name.</summary>
    /// <inheritdoc cref="Write(Study, string)"/>
    public static ImmutableArray<Problem> WriteCards(Study study, string folder)
    {
        RequireValid(study);
        string[] changed = [];
        NewPath.WriteFolder(folder, staging => changed = WriteAndCompare(study, staging, folder));
        var settings = Setting.All.Where(setting => setting.Column is null && !setting.IsUsualIn(study.Settings));
        var lost = settings.Select(setting => $"the setting '{setting.Key}', which has no column");
        return CannotHold(
            lost.Concat(changed.Select(part => $"the {part} exactly as they are: {CardChanges}")),
            folder
        );
    }

    private static List<string> WritePras(Study study, string staging, string path)
    {
        var lost = new PrasWriter(study, ResourceFormat.InPras).Write(staging);
        ReadBack(staging, path);
        return lost;
    }

    /// <summary>Returns the parts of the study that read back otherwise.</summary>
    private static string[] WriteAndCompare(Study study, string staging, string folder)
    {
        new CardWriter(study, staging).Write();
        return Fingerprint
            .Of(study, study.Settings)
            .Differences(Fingerprint.Of(ReadBack(staging, folder), study.Settings));
    }

    private static Study ReadBack(string staging, string path)
    {
        try
        {
            return StudyReader.Read(staging).Study;
        }
        catch (StudyException refusal)
        {
            Problem OfTarget(Problem problem) =>
                new($"it is not written, since it would be refused: {problem.Message}") { File = path };
            throw new StudyException(refusal.Problems.Select(OfTarget));
        }
    }

    private static ImmutableArray<Problem> CannotHold(IEnumerable<string> lost, string path) =>
        [.. lost.Select(thing => new Problem($"it cannot hold {thing}.") { File = path })];

    private static void RequireValid(Study study)
    {
        ArgumentNullException.ThrowIfNull(study);
        var problems = StudyChecker.Check(study);
        if (problems.Count > 0)
        {
            throw new StudyException(problems);
        }
    }
}
