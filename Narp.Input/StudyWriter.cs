using Narp.Core.Model.Checks;
using Narp.Core.Runs.Snapshots;
using Narp.Input.Folders;
using Narp.Input.Pras;
using Narp.Input.Resources;
using Narp.Input.Text;

namespace Narp.Input;

/// <summary>Writes a study completely or not at all, and never overwrites anything.</summary>
public static class StudyWriter
{
    private const string TableChanges =
        "tables drop blanks and quotation marks around a name, and a FOR that a failure rate replaces";

    /// <summary>The name of a workbook that is written into a folder.</summary>
    private const string WorkbookName = "study" + Workbook.Extension;

    /// <summary>Writes a new .pras file or workbook, by the path's extension, or else a folder of CSV cards.</summary>
    /// <returns>A warning for each thing that the target cannot hold.</returns>
    /// <exception cref="StudyException">The study is not valid, or the path is taken.</exception>
    public static ImmutableArray<Problem> Write(Study study, string path)
    {
        if (!PrasFormat.HasExtension(path))
        {
            return Write(study, path, FormOf(path));
        }

        RequireValid(study);
        var lost = NewPath.WriteFile(path, staging => WritePras(study, staging, path));
        return CannotHold(lost, path);
    }

    /// <summary>Writes a study that was read from files. Also warns of file contents that the study omits.</summary>
    public static ImmutableArray<Problem> Write(LoadedStudy loaded, string path)
    {
        ArgumentNullException.ThrowIfNull(loaded);
        if (!PrasFormat.HasExtension(path))
        {
            return Write(loaded, path, FormOf(path));
        }

        return [.. CannotHold(loaded.Source.Unread, path), .. Write(loaded.Study, path)];
    }

    /// <summary>
    /// Writes a new folder in the given form, whatever its name. For the workbook form, a path that ends in .xlsx is
    /// written as that single file.
    /// </summary>
    /// <inheritdoc cref="Write(Study, string)"/>
    public static ImmutableArray<Problem> Write(Study study, string path, StudyForm form)
    {
        RequireValid(study);
        string[] changed = [];
        WriteTables(study, path, form, written => changed = Differences(study, written, path));
        var inexact = changed.Select(part => $"the {part} exactly as they are: {TableChanges}");
        return CannotHold(LostSettings(study, form).Concat(inexact), path);
    }

    /// <summary>Writes a study that was read from files. Also warns of file contents that the study omits.</summary>
    public static ImmutableArray<Problem> Write(LoadedStudy loaded, string path, StudyForm form)
    {
        ArgumentNullException.ThrowIfNull(loaded);

        // A study that came from files can be written to files, so it is not read back as a check.
        WriteTables(loaded.Study, path, form, check: null);
        return CannotHold(loaded.Source.Unread.Concat(LostSettings(loaded.Study, form)), path);
    }

    /// <summary>Writes a new folder of CSV cards, whatever its name.</summary>
    /// <inheritdoc cref="Write(Study, string)"/>
    public static ImmutableArray<Problem> WriteCards(Study study, string folder) =>
        Write(study, folder, StudyForm.Cards);

    private static StudyForm FormOf(string path) => Workbook.IsNamedAsOne(path) ? StudyForm.Workbook : StudyForm.Cards;

    /// <param name="check">Called with the temporary path of the output, before that is renamed.</param>
    private static void WriteTables(Study study, string path, StudyForm form, Action<string>? check)
    {
        if (!Enum.IsDefined(form))
        {
            throw new ArgumentOutOfRangeException(nameof(form));
        }

        string WriteAndCheck(string staging)
        {
            TableWriter.Write(study, staging, form);
            check?.Invoke(staging);
            return staging;
        }

        if (form != StudyForm.Workbook)
        {
            NewPath.WriteFolder(path, staging => WriteAndCheck(staging));
        }
        else if (Workbook.IsNamedAsOne(path))
        {
            NewPath.WriteFile(path, WriteAndCheck);
        }
        else
        {
            NewPath.WriteFolder(path, staging => WriteAndCheck(Path.Combine(staging, WorkbookName)));
        }
    }

    private static IEnumerable<string> LostSettings(Study study, StudyForm form)
    {
        var lost = Setting.All.Where(setting => setting.Column is null && !setting.IsUsualIn(study.Settings));
        return form == StudyForm.Cards
            ? lost.Select(setting => $"the setting '{setting.Key}', which has no column")
            : [];
    }

    private static List<string> WritePras(Study study, string staging, string path)
    {
        var lost = new PrasWriter(study, ResourceFormat.InPras).Write(staging);
        ReadBack(staging, path);
        return lost;
    }

    /// <summary>The parts of the study that differ when the written files are read back.</summary>
    private static string[] Differences(Study study, string staging, string path) =>
        Fingerprint.Of(study, study.Settings).Differences(Fingerprint.Of(ReadBack(staging, path), study.Settings));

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
