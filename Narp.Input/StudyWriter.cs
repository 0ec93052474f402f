using Narp.Core.Checks;
using Narp.Input.Folders;
using Narp.Input.Pras;
using Narp.Input.Resources;

namespace Narp.Input;

/// <summary>Writes studies. One is written whole or not at all, and never over what is there.</summary>
public static class StudyWriter
{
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
        var lost = NewPath.WriteFile(path, staging => new PrasWriter(study, ResourceFormat.InPras).Write(staging));
        return CannotHold(lost, path);
    }

    /// <summary>The same for a study as it was read. It also warns of what its files held beyond the study.</summary>
    public static ImmutableArray<Problem> Write(LoadedStudy loaded, string path)
    {
        ArgumentNullException.ThrowIfNull(loaded);
        return [.. CannotHold(loaded.Source.Unread, path), .. Write(loaded.Study, path)];
    }

    /// <summary>Writes a new folder of CSV cards, whatever its name.</summary>
    /// <inheritdoc cref="Write(Study, string)"/>
    public static ImmutableArray<Problem> WriteCards(Study study, string folder)
    {
        RequireValid(study);
        NewPath.WriteFolder(folder, staging => new CardWriter(study, staging).Write());
        var lost = Setting.All.Where(setting => setting.Column is null && !setting.IsUsualIn(study.Settings));
        return CannotHold(lost.Select(setting => $"the setting '{setting.Key}', which has no column"), folder);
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
