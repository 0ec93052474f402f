using System.Diagnostics;
using System.Runtime.ExceptionServices;
using Narp.Core.Dispatch;
using Narp.Core.Model.Planning;
using Narp.Core.Sampling.Importance;
using Narp.Core.Simulation;

namespace Narp.Core.Runs;

/// <summary>
/// Simulates years on several threads and hands them over in order. Threads take batches of years; whichever finishes
/// the batch that is due hands over all that is ready, so no thread sits idle as a coordinator.
/// </summary>
/// <param name="newSimulator">Called once on each thread, with the token that ends a year early.</param>
internal sealed class YearRunner(Plan plan, RunOptions options, Func<CancellationToken, IYearSimulator> newSimulator)
{
    private ExceptionDispatchInfo? failure;

    /// <summary>A runner for a study's years, with plain or importance sampling as its settings say.</summary>
    /// <param name="design">The importance sampling design, or null to choose one for this study.</param>
    /// <param name="needsLossDays">If false, the daily pass is left out, and the outcomes do not give LOLD.</param>
    public static YearRunner Of(
        CheckedStudy study,
        RunOptions options,
        ImportanceDesign? design = null,
        bool needsLossDays = true
    )
    {
        var plan = study.Plan;
        design = plan.IsFocused ? design ?? ImportanceDesigner.Choose(plan) : null;
        var newByStep = SimulatorsOf(study, options, design);
        if (!needsLossDays || study.DailyPass is not { } daily)
        {
            return new YearRunner(plan, options, newByStep);
        }

        var dailyDesign = design is null ? null : ImportanceDesigner.ForDailyPass(design, plan, daily.Plan);
        var newByDay = SimulatorsOf(daily, options with { Collectors = [] }, dailyDesign);
        TwoPassSimulator NewSimulator(CancellationToken cancellation) =>
            new(newByStep(cancellation), newByDay(cancellation));

        return new YearRunner(plan, options, NewSimulator);
    }

    /// <summary>
    /// Waits for all its threads. A year's exception is thrown only if all earlier years were accepted, as it would be
    /// on one thread. On cancellation each thread drops the year in hand, and the finished years are handed over up to
    /// the first gap.
    /// </summary>
    /// <param name="accept">Returns false to stop. Years computed beyond that one are thrown away.</param>
    public void Run(int firstYear, int lastYear, Func<YearOutcome, bool> accept)
    {
        accept = options.Checkpoint?.Guarded(accept) ?? accept;
        var batching = Batching.Of(plan, options, lastYear - firstYear + 1);
        using var queue = new BatchQueue(firstYear, lastYear, batching.BatchesAhead, options.Cancellation);
        var helpers = new Thread[batching.Threads - 1];
        for (int index = 0; index < helpers.Length; index++)
        {
            helpers[index] = new Thread(() => Work(queue, batching, accept)) { IsBackground = true };
            helpers[index].Start();
        }

        Work(queue, batching, accept);
        foreach (var helper in helpers)
        {
            helper.Join();
        }

        failure?.Throw();
    }

    /// <param name="design">Null for plain sampling.</param>
    private static Func<CancellationToken, IYearSimulator> SimulatorsOf(
        CheckedStudy study,
        RunOptions options,
        ImportanceDesign? design
    )
    {
        YearSimulator NewPlain(CancellationToken cancellation) => new(study.NewLoop(cancellation), options.Collectors);
        if (design is null)
        {
            return NewPlain;
        }

        var factory = (ModernFactory)study.Factory;
        var importancePlan = new ImportancePlan(study.Plan, factory.Chains, design);
        return cancellation => new ImportanceSimulator(importancePlan, factory, NewPlain(cancellation));
    }

    private static void HandOver(Batch batch, BatchQueue queue, Func<YearOutcome, bool> accept)
    {
        for (int index = 0; index < batch.Years && !queue.IsStopped; index++)
        {
            if (!accept(batch.Outcomes[index]))
            {
                queue.Stop();
            }
        }

        if (!queue.IsStopped)
        {
            batch.Failure?.Throw();
        }
    }

    /// <summary>Returns how many of its years were simulated, and the failure of the next, if it failed.</summary>
    private static (int Years, ExceptionDispatchInfo? Failure) Simulate(
        Batch batch,
        IYearSimulator simulator,
        BatchQueue queue
    )
    {
        long started = Stopwatch.GetTimestamp();
        int done = 0;
        try
        {
            do
            {
                if (batch.Outcomes.Count == done)
                {
                    batch.Outcomes.Add(simulator.NewOutcome());
                }

                simulator.Simulate(batch.FirstYear + done, batch.Outcomes[done]);
                done++;
            } while (
                done < batch.Years && queue.WantsYears && Stopwatch.GetElapsedTime(started) < Batching.LongestBatch
            );
        }
        catch (OperationCanceledException) when (!queue.WantsYears)
        {
            // The year in hand is half done, and is not counted.
        }
        catch (Exception exception)
        {
            return (done, ExceptionDispatchInfo.Capture(exception));
        }

        return (done, null);
    }

    private void Work(BatchQueue queue, Batching batching, Func<YearOutcome, bool> accept)
    {
        try
        {
            using var simulator = newSimulator(queue.Cancellation);
            int wantedYears = 1;

            // A simulator that has failed is not used again. Every earlier year is in the hands of another thread.
            ExceptionDispatchInfo? ofYear = null;
            while (ofYear is null && queue.Claim(wantedYears) is { } batch)
            {
                long started = Stopwatch.GetTimestamp();
                (int yearsDone, ofYear) = Simulate(batch, simulator, queue);
                wantedYears = batching.NextYears(yearsDone, Stopwatch.GetElapsedTime(started));
                var due = queue.Finish(batch with { Failure = ofYear }, yearsDone);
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
}
