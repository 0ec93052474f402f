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

    public CancellationToken Cancellation { get; init; }

    internal ParallelOptions Parallel =>
        new() { MaxDegreeOfParallelism = Threads ?? Environment.ProcessorCount, CancellationToken = Cancellation };

    internal void Tell(string stage, int years, int expectedYears) =>
        OnProgress?.Invoke(new StageProgress(stage, years, expectedYears));
}
