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
    private readonly Equipment equipment = Planner.Equip(plan);
    private ExceptionDispatchInfo? failure;

    /// <summary>Returns when all its threads have ended, or then throws what one of them threw.</summary>
    /// <param name="accept">Returns false to stop. Years computed beyond that one are thrown away.</param>
    public void Run(int firstYear, int lastYear, Func<YearOutcome, bool> accept)
    {
        var batching = Batching.Of(plan, options, lastYear - firstYear + 1);
        var queue = new BatchQueue(firstYear, lastYear, batching, equipment);
        var helpers = new Thread[batching.Threads - 1];
        for (int index = 0; index < helpers.Length; index++)
        {
            helpers[index] = new Thread(() => Work(queue, accept)) { IsBackground = true };
            helpers[index].Start();
        }

        Work(queue, accept);
        foreach (var helper in helpers)
        {
            helper.Join();
        }

        failure?.Throw();
    }

    // A stop may leave a batch half done. That does no harm, since nothing is handed over after a stop.
    private static void Simulate(Batch batch, YearSimulator simulator, BatchQueue queue)
    {
        for (int index = 0; index < batch.Years && !queue.IsStopped; index++)
        {
            simulator.Simulate(batch.FirstYear + index, batch.Outcomes[index]);
        }
    }

    private void Work(BatchQueue queue, Func<YearOutcome, bool> accept)
    {
        try
        {
            using var simulator = new YearSimulator(plan, equipment, options.Collectors);
            while (queue.Claim() is { } batch)
            {
                Simulate(batch, simulator, queue);
                var due = queue.Finish(batch);
                while (due is not null)
                {
                    HandOver(due.Value, queue, accept);
                    due = queue.Release(due.Value);
                }
            }
        }
        catch (Exception exception)
        {
            failure ??= ExceptionDispatchInfo.Capture(exception);
            queue.Stop();
        }
    }

    private void HandOver(Batch batch, BatchQueue queue, Func<YearOutcome, bool> accept)
    {
        for (int index = 0; index < batch.Years && !queue.IsStopped; index++)
        {
            bool wantsMore = accept(batch.Outcomes[index]);
            if (!wantsMore || options.Cancellation.IsCancellationRequested)
            {
                queue.Stop();
            }
        }
    }
}
