using Narp.Core.Model.Planning;

namespace Narp.Core.Runs;

/// <summary>How a run's years are divided among threads. None of it changes a result.</summary>
/// <param name="BatchYears">The most years in a batch. Batches are shorter when years are slow.</param>
/// <param name="BatchesAhead">The most batches begun but not yet handed over, which bounds the memory.</param>
internal readonly record struct Batching(int Threads, int BatchYears, int BatchesAhead)
{
    /// <summary>
    /// A batch is cut short after this long, so that its years reach the snapshot and the progress bar.
    /// </summary>
    public static readonly TimeSpan LongestBatch = TimeSpan.FromMilliseconds(100);

    private static readonly TimeSpan UsualBatch = TimeSpan.FromMilliseconds(20);

    /// <summary>The work of a batch, in random draws: enough to make locking rare.</summary>
    private const int DrawsPerBatch = 20_000_000;

    /// <summary>The fixed work of a step, as an equivalent number of draws.</summary>
    private const int StepOverheadDraws = 50;

    /// <summary>With collectors no step is skipped, so a year takes about this many times as long.</summary>
    private const int WatchedSlowdown = 100;

    /// <summary>A short run still gives each thread this many batches, so that the threads end together.</summary>
    private const int MinimumBatchesPerThread = 16;

    private const int MaximumBatchYears = 256;
    private const int BatchesAheadPerThread = 32;

    /// <summary>Collectors hold whole years in memory, so with them little is computed ahead.</summary>
    private const int WatchedBatchesAheadPerThread = 2;

    public static Batching Of(Plan plan, RunOptions options, int years)
    {
        int threads = Math.Clamp(options.Threads ?? Environment.ProcessorCount, 1, Math.Max(1, years));
        bool isWatched = options.Collectors.Count > 0;

        long drawsPerStep = (plan.Study.Units.Length + StepOverheadDraws) * (isWatched ? WatchedSlowdown : 1L);
        long yearsByWork = DrawsPerBatch / (drawsPerStep * plan.Calendar.LongestYearSteps);
        int yearsByBalance = years / (MinimumBatchesPerThread * threads);
        int batchYears = (int)Math.Clamp(Math.Min(yearsByWork, yearsByBalance), 1, MaximumBatchYears);

        int batchesAhead = threads * (isWatched ? WatchedBatchesAheadPerThread : BatchesAheadPerThread);
        return new Batching(threads, batchYears, batchesAhead);
    }

    /// <summary>The size of a thread's next batch, from the time that its last took. The first has one year.</summary>
    public int NextYears(int lastYears, TimeSpan lastTime)
    {
        double fitting = lastYears * UsualBatch.Ticks / (lastTime.Ticks + 1.0);
        return (int)Math.Clamp(Math.Min(fitting, 2 * lastYears), 1, BatchYears);
    }
}
