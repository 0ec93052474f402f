using Narp.Core.Decisions.Ratings;
using Narp.Core.Dispatch;
using Narp.Core.Estimation.Statistics;
using Narp.Core.Model;
using Narp.Core.Runs;
using Narp.Core.Runs.Snapshots;

namespace Narp.Core.Decisions;

/// <summary>Simulates some years again with each increment added. A checkpoint keeps each year's savings.</summary>
internal sealed class SavingsRun(IncrementPlan plan, List<LossYear> years, WeatherStrata strata)
{
    private const string Stage = "rating";

    private readonly SampledRatings ratings = new(plan, strata);

    // By year, and the first two then by increment or group.
    private readonly List<double> savedMwh = [];
    private readonly List<double> outputMwh = [];
    private readonly List<double> lossHours = [];

    private int YearsDone => lossHours.Count;

    /// <exception cref="OperationCanceledException">It was cancelled.</exception>
    public SampledRatings Complete(RunOptions options)
    {
        options.Continue(Key, Restore, () => Simulate(options with { Collectors = [] }), Write);
        return ratings;
    }

    private void Simulate(RunOptions options)
    {
        bool Accept(YearOutcome outcome)
        {
            Add((YearSavings)outcome);
            options.Tell(Stage, YearsDone, years.Count);
            return true;
        }

        SavingsSimulator NewSimulator(CancellationToken cancellation) => new(plan, years, cancellation);

        new YearRunner(plan.Plan, options, NewSimulator).Run(YearsDone + 1, years.Count, Accept);
    }

    private void Add(YearSavings year)
    {
        ratings.Add(year);
        savedMwh.AddRange(year.SavedMwh);
        outputMwh.AddRange(year.OutputMwh);
        lossHours.Add(year.LossHours);
    }

    // A study's fingerprint leaves out its categories, since they change no year. Here they decide the increments.
    private string Key()
    {
        var hash = new ContentHash().Add(plan.SizeMw).Add([.. years.Select(year => (double)year.Year)]);
        foreach (var group in plan.Groups)
        {
            hash.Add(string.Join(' ', group.Units)).Add(string.Join(' ', group.Members));
        }

        foreach (var increment in plan.Increments)
        {
            hash.Add(string.Join(' ', increment.Groups)).Add(increment.AreaShares ?? []);
        }

        return CheckpointKey.Of(Invariant($"{Stage} {hash.Value:x16}"), plan.Plan);
    }

    private void Write(FieldWriter fields)
    {
        fields.Array<double>(nameof(savedMwh), [.. savedMwh]);
        fields.Array<double>(nameof(outputMwh), [.. outputMwh]);
        fields.Array<double>(nameof(lossHours), [.. lossHours]);
    }

    private void Restore(SnapshotFields stored)
    {
        double[] allSavedMwh = stored.Array<double>(nameof(savedMwh));
        double[] allOutputMwh = stored.Array<double>(nameof(outputMwh));
        var year = new YearSavings(plan);
        foreach (var (index, hours) in stored.Array<double>(nameof(lossHours)).Index())
        {
            year.Start(years[index].Year, plan.Plan.Calendar.Order.Of(years[index].Year));
            allSavedMwh.AsSpan(index * year.SavedMwh.Length, year.SavedMwh.Length).CopyTo(year.SavedMwh);
            allOutputMwh.AsSpan(index * year.OutputMwh.Length, year.OutputMwh.Length).CopyTo(year.OutputMwh);
            year.LossHours = hours;
            Add(year);
        }
    }
}
