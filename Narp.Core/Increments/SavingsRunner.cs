using System.Collections.Concurrent;
using System.Runtime.ExceptionServices;

namespace Narp.Core.Increments;

/// <summary>A year to be simulated again, as far as its last loss.</summary>
internal readonly record struct LossYear(int Year, int EndStep);

/// <summary>Simulates years again on several threads, and hands their savings over in order.</summary>
internal sealed class SavingsRunner(IncrementPlan increments, RunOptions options)
{
    /// <summary>So many years are held at once.</summary>
    private const int ChunkYears = 4096;

    private readonly ConcurrentBag<SavingsSimulator> idle = [];
    private readonly Lock gate = new();
    private int yearsDone;

    public void Run(List<LossYear> years, Action<YearSavings> accept)
    {
        try
        {
            foreach (var chunk in years.Chunk(ChunkYears))
            {
                Array.ForEach(Simulate(chunk, years.Count), accept);
            }
        }
        catch (AggregateException failures)
        {
            ExceptionDispatchInfo.Throw(failures.InnerExceptions[0]);
        }
        finally
        {
            Array.ForEach([.. idle], simulator => simulator.Dispose());
        }
    }

    private YearSavings[] Simulate(LossYear[] years, int allYears)
    {
        var savings = new YearSavings[years.Length];
        void SimulateOne(int index)
        {
            var simulator = idle.TryTake(out var spare)
                ? spare
                : new SavingsSimulator(increments, options.Cancellation);
            try
            {
                savings[index] = simulator.Simulate(years[index].Year, years[index].EndStep);
            }
            finally
            {
                idle.Add(simulator);
            }

            lock (gate)
            {
                yearsDone++;
                options.Tell("rating", yearsDone, allYears);
            }
        }

        Parallel.For(0, years.Length, options.Parallel, SimulateOne);
        return savings;
    }
}
