using System.Runtime.ExceptionServices;
using Narp.Core.Dispatch;

namespace Narp.Core.Runs;

/// <summary>Consecutive years, and room for at least as many outcomes.</summary>
internal readonly record struct Batch(int FirstYear, int Years, List<YearOutcome> Outcomes)
{
    /// <summary>Why the year after its last could not be simulated, if that is what cut it short.</summary>
    public ExceptionDispatchInfo? Failure { get; init; }
}

/// <summary>
/// Gives batches of years to threads, and puts the results back in year order. A thread claims a batch and finishes it.
/// A batch is "due" once all earlier ones are released; one thread then hands its years over to the run and releases
/// it. So only one thread at a time hands years over.
/// </summary>
internal sealed class BatchQueue(int firstYear, int lastYear, int batchesAhead, CancellationToken cancellation)
    : IDisposable
{
    private readonly CancellationTokenSource unwanted = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
    private readonly object gate = new();
    private readonly Dictionary<int, Batch> finishedByFirstYear = [];
    private readonly Stack<List<YearOutcome>> spareOutcomes = [];

    /// <summary>The years not simulated in batches that were cut short. They are claimed again one by one.</summary>
    private readonly SortedSet<int> returnedYears = [];
    private int unclaimedYear = firstYear;
    private int dueYear = firstYear;
    private int openBatches;
    private volatile bool isStopped;

    /// <summary>After a stop, no year is handed over. After a cancellation, finished years still are.</summary>
    public bool IsStopped => isStopped;

    /// <summary>Cancelled by a stop too, so that nobody waits for a year that will be thrown away.</summary>
    public CancellationToken Cancellation => unwanted.Token;

    public bool WantsYears => !unwanted.IsCancellationRequested;

    /// <summary>Returned years can always be claimed at once, since the next year due may be among them.</summary>
    private bool MustWait =>
        WantsYears && returnedYears.Count == 0 && unclaimedYear <= lastYear && openBatches >= batchesAhead;

    /// <summary>The next years to simulate, once they are not too far ahead. Null if there are no more.</summary>
    public Batch? Claim(int wantedYears)
    {
        lock (gate)
        {
            while (MustWait)
            {
                Monitor.Wait(gate);
            }

            if (!WantsYears)
            {
                return null;
            }

            if (returnedYears.Count > 0)
            {
                int year = returnedYears.Min;
                returnedYears.Remove(year);
                return Open(year, 1);
            }

            if (unclaimedYear > lastYear)
            {
                return null;
            }

            var batch = Open(unclaimedYear, Math.Min(wantedYears, lastYear - unclaimedYear + 1));
            unclaimedYear += batch.Years;
            return batch;
        }
    }

    /// <summary>Marks a batch's first years as simulated. Returns a due batch for the caller to hand over.</summary>
    public Batch? Finish(Batch batch, int yearsDone)
    {
        lock (gate)
        {
            if (yearsDone < batch.Years && batch.Failure is null)
            {
                returnedYears.UnionWith(Enumerable.Range(batch.FirstYear + yearsDone, batch.Years - yearsDone));
                Monitor.PulseAll(gate);
            }

            finishedByFirstYear[batch.FirstYear] = batch with { Years = yearsDone };
            return TakeDue();
        }
    }

    /// <summary>Releases a batch after it was handed over, and returns the next one if it is finished.</summary>
    public Batch? Release(Batch batch)
    {
        lock (gate)
        {
            spareOutcomes.Push(batch.Outcomes);
            dueYear += batch.Years;
            openBatches--;
            Monitor.PulseAll(gate);
            return TakeDue();
        }
    }

    public void Stop()
    {
        lock (gate)
        {
            isStopped = true;
            unwanted.Cancel();
            Monitor.PulseAll(gate);
        }
    }

    public void Dispose() => unwanted.Dispose();

    private Batch? TakeDue() => finishedByFirstYear.Remove(dueYear, out var due) ? due : null;

    private Batch Open(int year, int years)
    {
        openBatches++;
        return new Batch(year, years, spareOutcomes.TryPop(out var spare) ? spare : []);
    }
}
