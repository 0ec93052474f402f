using Narp.Console.Display;
using Narp.Console.Files;
using Narp.Console.Platform;
using Serilog;

namespace Narp.Console.Runs;

/// <summary>
/// Keeps a command's checkpoint in its results folder. It is saved by the clock, and when the command ends in any way
/// but with an answer or a refusal.
/// </summary>
internal sealed class CheckpointKeeper : IDisposable
{
    private readonly ResultsFolder folder;
    private readonly string name;
    private readonly TimeProvider clock;
    private readonly Checkpoint checkpoint;
    private readonly IDisposable lastAct;
    private bool isRemoved;

    public CheckpointKeeper(ResultsFolder folder, string command, TimeProvider clock)
    {
        this.folder = folder;
        this.clock = clock;
        name = $"checkpoint-{command}.narp";
        checkpoint = ReadEarlier() ?? new Checkpoint();
        lastAct = Interruption.IfAbandoned(Dispose);
    }

    private string Location => folder.PathOf(name);

    /// <summary>Does a task, which finds in the checkpoint whatever an earlier attempt had done.</summary>
    public T Continue<T>(Func<RunOptions, T> task, RunOptions options)
    {
        try
        {
            using var autosave = new Autosave(folder, name, Stage, () => checkpoint.Changes, clock);
            return task(options with { Checkpoint = checkpoint });
        }
        catch (StudyException)
        {
            Remove();
            throw;
        }
    }

    /// <summary>Call it once the reports are written. The work of another command is set aside, not deleted.</summary>
    public void Remove()
    {
        using var whole = Interruption.Defer();
        isRemoved = true;
        if (!checkpoint.HasUnusedRuns)
        {
            folder.Replace([], [name], LockedFiles.LongWait);
            return;
        }

        string kept = Path.Combine(EarlierResults.UnusedFolder(folder.Location, "checkpoint"), name);
        ResultsFolder.Move(Location, kept, LockedFiles.LongWait);
        Terminal.Tell($"The work of a stopped command is now in {kept}. To go on with that, move it back first.");
    }

    public void Dispose()
    {
        using var whole = Interruption.Defer();
        lastAct.Dispose();
        if (!isRemoved && checkpoint.Changes > 0)
        {
            TrySave();
        }
    }

    /// <summary>Null if there is none that can be trusted.</summary>
    private Checkpoint? ReadEarlier()
    {
        if (!File.Exists(Location))
        {
            return null;
        }

        try
        {
            LockedFiles.AwaitReadable(Location);
            var earlier = Checkpoint.Read(Location);
            earlier.Begun += TellOfStart;
            return earlier;
        }
        catch (StudyException refusal)
        {
            Terminal.Warn([new Problem($"{refusal.Problems[0].Message} The work starts again.") { File = Location }]);
            return null;
        }
    }

    private void TellOfStart(bool isResumed) =>
        Terminal.Tell(
            isResumed
                ? $"Resuming from {Location}. The years in it are not simulated again."
                : $"The study or the options have changed since {Location} was saved. The work starts again."
        );

    private void Stage()
    {
        void Write(FileStream stream)
        {
            checkpoint.Write(stream);
            stream.Flush(flushToDisk: true);
        }

        folder.Stage(name, Write);
    }

    private void TrySave()
    {
        try
        {
            folder.DiscardAll();
            Stage();
            folder.Commit(name);
            Terminal.Tell($"The work so far is saved in {Location}; the same command goes on from there.");
        }
        catch (IOException failure)
        {
            Log.Error(failure, "The checkpoint could not be saved");
            Terminal.Warn([new Problem($"The latest years are lost. {failure.Message}")]);
        }
    }
}
