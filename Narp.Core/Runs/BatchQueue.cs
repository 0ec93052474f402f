using Narp.Core.Steps;

namespace Narp.Core.Runs;

/// <summary>Consecutive years, and room for their outcomes. A run's last batch may not need all of it.</summary>
internal readonly record struct Batch(int FirstYear, int Years, YearOutcome[] Outcomes);

/// <summary>
/// What the threads of a run share. A batch is claimed, finished in any order, given out again when it is due, and
/// released. The next is not due before that, so only one thread at a time holds a batch that is due.
/// </summary>
internal sealed class BatchQueue(int firstYear, int lastYear, Batching batching, Equipment equipment)
{
    private readonly object gate = new();
    private readonly Dictionary<int, Batch> finishedByFirstYear = [];
    private readonly Stack<YearOutcome[]> spareOutcomes = [];
    private int unclaimedYear = firstYear;
    private int dueYear = firstYear;
    private volatile bool isStopped;

    public bool IsStopped => isStopped;

    private bool HasWork => !isStopped && unclaimedYear <= lastYear;

    /// <summary>The next years to simulate, once they are not too far ahead. Null if there are no more.</summary>
    public Batch? Claim()
    {
        lock (gate)
        {
            while (HasWork && unclaimedYear - dueYear >= batching.YearsAhead)
            {
                Monitor.Wait(gate);
            }

            if (!HasWork)
            {
                return null;
            }

            int years = Math.Min(batching.BatchYears, lastYear - unclaimedYear + 1);
            var batch = new Batch(unclaimedYear, years, TakeOutcomes());
            unclaimedYear += years;
            return batch;
        }
    }

    /// <summary>Takes a batch that is simulated, and returns the one that the caller must hand over, if any.</summary>
    public Batch? Finish(Batch batch)
    {
        lock (gate)
        {
            finishedByFirstYear[batch.FirstYear] = batch;
            return TakeDue();
        }
    }

    /// <summary>Takes back a batch that is handed over, and returns the next if that is finished too.</summary>
    public Batch? Release(Batch batch)
    {
        lock (gate)
        {
            spareOutcomes.Push(batch.Outcomes);
            dueYear += batch.Years;
            Monitor.PulseAll(gate);
            return TakeDue();
        }
    }

    public void Stop()
    {
        lock (gate)
        {
            isStopped = true;
            Monitor.PulseAll(gate);
        }
    }

    private Batch? TakeDue() => finishedByFirstYear.Remove(dueYear, out var due) ? due : null;

    private YearOutcome[] TakeOutcomes()
    {
        if (spareOutcomes.TryPop(out var spare))
        {
            return spare;
        }

        return [.. Enumerable.Range(0, batching.BatchYears).Select(_ => equipment.NewOutcome())];
    }
}
