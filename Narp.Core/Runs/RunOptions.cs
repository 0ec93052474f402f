using Narp.Core.Runs.Snapshots;

namespace Narp.Core;

/// <summary>How to carry out a run. None of it changes an index.</summary>
public sealed record RunOptions
{
    /// <summary>Null for one on each core.</summary>
    public int? Threads { get; init; }

    /// <summary>Each collector is shown every step of every year.</summary>
    public IReadOnlyList<ICollector> Collectors { get; init; } = [];

    /// <summary>Called in year order, one year at a time, when a year has been added to the run.</summary>
    public Action<SimulatedYear>? AfterYear { get; init; }

    /// <summary>Called often by searches, accreditations and sweeps, on any thread but never concurrently.</summary>
    public Action<StageProgress>? OnProgress { get; init; }

    /// <summary>Checked before each step that is dispatched. A year that it cuts short is not counted.</summary>
    public CancellationToken Cancellation { get; init; }

    /// <summary>Where a search or an accreditation keeps its years, and finds those of an earlier attempt.</summary>
    public Checkpoint? Checkpoint { get; init; }

    internal ParallelOptions Parallel =>
        new() { MaxDegreeOfParallelism = Threads ?? Environment.ProcessorCount, CancellationToken = Cancellation };

    /// <summary>Simulates one run of a longer task, from where the checkpoint left it, if there is one.</summary>
    /// <exception cref="OperationCanceledException">It was cancelled.</exception>
    internal void Continue(Func<string> key, Action<SnapshotFields> restore, Action simulate, Action<FieldWriter> write)
    {
        if (Checkpoint is null)
        {
            simulate();
        }
        else
        {
            Checkpoint.Continue(key(), restore, simulate, write);
        }

        Cancellation.ThrowIfCancellationRequested();
    }

    internal void Tell(string stage, int years, int expectedYears) =>
        OnProgress?.Invoke(new StageProgress(stage, years, expectedYears));
}
