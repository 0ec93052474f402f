using System.Runtime.ExceptionServices;
using Narp.Core.Planning;
using Narp.Core.Simulation;
using Narp.Core.Steps;

namespace Narp.Core.Runs;

/// <summary>
/// Simulates years on several threads and hands them over in order. Threads take batches of years; whichever finishes
/// the batch that is due hands over all that is ready, so no thread sits idle as a coordinator.
/// </summary>
internal sealed class YearRunner(Plan plan, RunOptions options)
{
    private const int BatchesAheadPerThread = 32;
    private const int DrawsPerBatch = 20_000_000;

    private readonly Equipment equipment = Planner.Equip(plan);
    private readonly object gate = new();
    private readonly Dictionary<int, YearOutcome[]> finished = [];
    private readonly Stack<YearOutcome[]> spare = [];
    private Func<YearOutcome, bool> accept = _ => false;
    private ExceptionDispatchInfo? failure;
    private int nextToStart;
    private int nextToAccept;
    private int lastYear;
    private int batchYears;
    private int yearsAhead;
    private bool accepting;
    private volatile bool stopped;

    /// <param name="acceptYear">Returns false to stop. Years computed beyond that one are thrown away.</param>
    public void Run(int firstYear, int finalYear, Func<YearOutcome, bool> acceptYear)
    {
        nextToStart = firstYear;
        nextToAccept = firstYear;
        lastYear = finalYear;
        accept = acceptYear;
        int years = finalYear - firstYear + 1;
        int threads = Math.Clamp(options.Threads ?? Environment.ProcessorCount, 1, Math.Max(1, years));

        // Collectors hold whole years in memory, so with them little is computed ahead.
        bool watched = options.Collectors.Count > 0;
        long draws = (long)plan.Calendar.LongestYearSteps * (plan.Study.Units.Length + 50) * (watched ? 100 : 1);
        batchYears = (int)Math.Clamp(Math.Min(DrawsPerBatch / draws, years / (16 * threads)), 1, 256);
        yearsAhead = batchYears * threads * (watched ? 2 : BatchesAheadPerThread);
        Thread[] helpers = [.. Enumerable.Range(1, threads - 1).Select(_ => new Thread(Work) { IsBackground = true })];
        Array.ForEach(helpers, thread => thread.Start());
        Work();
        Array.ForEach(helpers, thread => thread.Join());
        failure?.Throw();
    }

    private void Work()
    {
        try
        {
            using var simulator = new YearSimulator(plan, equipment, options.Collectors);
            while (Claim() is (int first, { } batch))
            {
                for (int index = 0; index < batch.Length && first + index <= lastYear && !stopped; index++)
                {
                    simulator.Simulate(first + index, batch[index]);
                }

                HandOver(first, batch);
            }
        }
        catch (Exception exception)
        {
            failure ??= ExceptionDispatchInfo.Capture(exception);
            Stop();
        }
    }

    private (int FirstYear, YearOutcome[]? Batch) Claim()
    {
        lock (gate)
        {
            while (!stopped && nextToStart <= lastYear && nextToStart - nextToAccept >= yearsAhead)
            {
                Monitor.Wait(gate);
            }

            if (stopped || nextToStart > lastYear)
            {
                return default;
            }

            nextToStart += batchYears;
            return (
                nextToStart - batchYears,
                spare.TryPop(out var batch)
                    ? batch
                    : [.. Enumerable.Range(0, batchYears).Select(_ => equipment.NewOutcome())]
            );
        }
    }

    private void HandOver(int first, YearOutcome[] batch)
    {
        lock (gate)
        {
            finished[first] = batch;
            if (accepting)
            {
                return;
            }

            accepting = true;
        }

        for (var due = TakeDue(null); due is not null; due = TakeDue(due))
        {
            for (int index = 0; index < due.Length && nextToAccept + index <= lastYear && !stopped; index++)
            {
                if (!accept(due[index]) || options.Cancellation.IsCancellationRequested)
                {
                    Stop();
                }
            }
        }
    }

    private YearOutcome[]? TakeDue(YearOutcome[]? done)
    {
        lock (gate)
        {
            if (done is not null)
            {
                spare.Push(done);
                nextToAccept += batchYears;
                Monitor.PulseAll(gate);
            }

            accepting = finished.Remove(nextToAccept, out var due);
            return due;
        }
    }

    private void Stop()
    {
        lock (gate)
        {
            stopped = true;
            Monitor.PulseAll(gate);
        }
    }
}
