using System.IO.Hashing;
using System.Text;
using Narp.Console.Display;
using Narp.Console.Files;

namespace Narp.Console.Cluster;

/// <summary>
/// A job script in a results folder, which the user may edit. Its last line is a checksum of what narp wrote, which
/// shows whether the script was edited, and whether it was written for the run that is asked for now.
/// </summary>
internal sealed class ScriptFile
{
    private const string MarkStart = "# Keep this line if you edit the script, so that narp submit keeps your edits: ";

    private readonly ResultsFolder folder;
    private readonly string fresh;
    private readonly string? existing;

    public ScriptFile(ResultsFolder folder, string name, string script)
    {
        this.folder = folder;
        Name = name;
        fresh = script + MarkOf(script);
        existing = File.Exists(Path) ? File.ReadAllText(Path) : null;
        if (existing is null)
        {
            return;
        }

        string? mark = existing.Split('\n').LastOrDefault(line => line.StartsWith(MarkStart, StringComparison.Ordinal));
        IsMarked = mark is not null;
        IsEdited = mark is null || MarkOf(existing.Replace(mark + "\n", "", StringComparison.Ordinal)) != mark + "\n";
        IsKept = IsEdited && mark?.TrimEnd() == MarkOf(script).TrimEnd();
    }

    public string Name { get; }

    public string Path => folder.PathOf(Name);

    /// <summary>Whether the file is this same script with the user's edits, and so is submitted as it is.</summary>
    public bool IsKept { get; }

    /// <summary>Whether the file has the user's edits, but was written for another run or other options.</summary>
    public bool IsEditedForAnotherRun => IsMarked && IsEdited && !IsKept;

    /// <summary>What will be submitted.</summary>
    public string Text => IsKept ? existing! : fresh;

    private bool IsMarked { get; }

    /// <summary>A script without the checksum line, as the first release wrote them, counts as edited.</summary>
    private bool IsEdited { get; }

    public void Write()
    {
        if (IsKept)
        {
            Terminal.Tell($"{Path} has been edited, and is used as it is. Remove it to have it written afresh.");
            return;
        }

        if (IsEdited)
        {
            string copy = Enumerable
                .Range(1, int.MaxValue)
                .Select(number => Invariant($"{Path}.{number}"))
                .First(path => !File.Exists(path));
            ResultsFolder.Guard(copy, () => File.Copy(Path, copy));
            Terminal.Warn([
                new Problem($"it is written afresh. The earlier one, with any edits, is now {copy}.") { File = Path },
            ]);
        }

        folder.StageText(Name, fresh);
        folder.Commit(Name);
    }

    private static string MarkOf(string script) =>
        Invariant($"{MarkStart}{XxHash64.HashToUInt64(Encoding.UTF8.GetBytes(script)):x16}\n");
}
