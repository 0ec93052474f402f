using Narp.Console.Display;
using Narp.Console.Files;
using Narp.Console.Reports.Json;

namespace Narp.Console.Runs;

/// <summary>
/// What an earlier sweep left in a results folder: what can be used, what may be replaced, and what is outdated.
/// </summary>
internal sealed class EarlierSweep(PreparedSweep sweep, string location, EarlierResults? results)
{
    /// <summary>Whether the snapshot of an unfinished run that cannot be used may be replaced.</summary>
    public bool IsForced { get; init; }

    /// <summary>A run resumed from its snapshot if that is usable, or else a new one. It changes no file.</summary>
    public static StudyRun Peek(CheckedStudy study, string folder)
    {
        try
        {
            return Resumed(study, SnapshotFiles.Read(Path.Combine(folder, Snapshot.FileName))) ?? StudyRun.Start(study);
        }
        catch (StudyException)
        {
            return StudyRun.Start(study);
        }
    }

    public string FolderOf(int index) => Path.Combine(location, sweep.Scenarios[index].Name);

    /// <summary>Checks all snapshots first, so that a refusal comes before any results are replaced.</summary>
    public void ProtectUnfinished()
    {
        foreach (int index in Enumerable.Range(0, sweep.Count))
        {
            if (
                Read(index) is { IsFinished: false } snapshot
                && Resumed(sweep.Sweep.Check(index, baseYears: null), snapshot) is null
            )
            {
                RequireReplaceable(index, snapshot);
            }
        }
    }

    /// <summary>The scenario's run, resumed from its snapshot if that is usable.</summary>
    public StudyRun Restore(int index, CheckedStudy study)
    {
        var snapshot = Read(index);
        if (snapshot is null)
        {
            return StudyRun.Start(study);
        }

        if (Resumed(study, snapshot) is { } run)
        {
            return run;
        }

        RequireReplaceable(index, snapshot);
        SnapshotKeeper.WarnOfReplacing(snapshot);
        return StudyRun.Start(study);
    }

    /// <summary>Takes away sweep.json, .csv and .html, which are outdated once any scenario's results change.</summary>
    public void RemoveComparison() => results?.SetAsideMainFiles();

    /// <summary>Notes that a scenario's results are now this sweep's own.</summary>
    public void MarkFinished(int index) => results?.MarkFinished(sweep.Scenarios[index].Name);

    public void NoteOtherResults()
    {
        var others = Directory
            .GetDirectories(location)
            .Where(folder => File.Exists(Path.Combine(folder, ResultsJson.FileName)))
            .ExceptBy(
                sweep.Scenarios.Select(scenario => scenario.Name),
                Path.GetFileName,
                StringComparer.OrdinalIgnoreCase
            );
        const string Message = "these results are of no scenario that the study now has.";
        Terminal.Note([
            .. others.Order(StringComparer.Ordinal).Select(folder => new Problem(Message) { File = folder }),
        ]);
    }

    /// <summary>Null if the snapshot is of another study, or has more years than are asked for.</summary>
    private static StudyRun? Resumed(CheckedStudy study, Snapshot snapshot)
    {
        try
        {
            return snapshot.IsOf(study, part: null) ? StudyRun.Resume(study, snapshot) : null;
        }
        catch (StudyException)
        {
            return null;
        }
    }

    private Snapshot? Read(int index)
    {
        string path = Path.Combine(FolderOf(index), Snapshot.FileName);
        try
        {
            return File.Exists(path) ? SnapshotFiles.Read(path) : null;
        }
        catch (StudyException refusal)
        {
            return IsForced
                ? null
                : throw new StudyException([.. refusal.Problems, new Problem(SnapshotKeeper.Advice)]);
        }
    }

    // A snapshot is useless once the study's tables have changed. If only the options differ, it can still be resumed.
    private void RequireReplaceable(int index, Snapshot snapshot)
    {
        bool mayGoOn = snapshot.Part is not null || (!snapshot.IsFinished && HasSameTables(index, snapshot));
        if (mayGoOn && !IsForced)
        {
            throw new StudyException(
                Invariant(
                    $"this is the snapshot of an unfinished run of {snapshot.Years:N0} years, with other options. "
                ) + $"Give those again to go on with it. {SnapshotKeeper.Advice}",
                snapshot.Path
            );
        }
    }

    private bool HasSameTables(int index, Snapshot snapshot)
    {
        try
        {
            return snapshot.IsOf(new CheckedStudy(sweep.Scenarios[index].Loaded.Study, snapshot.Overrides), part: null);
        }
        catch (StudyException)
        {
            return false;
        }
    }
}
