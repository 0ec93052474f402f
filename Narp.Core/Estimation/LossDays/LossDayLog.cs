using System.Runtime.InteropServices;
using Narp.Core.Dispatch;
using Narp.Core.Model;
using Narp.Core.Model.Planning;

namespace Narp.Core.Estimation.LossDays;

/// <summary>A day's first loss, with the weight of the forecast levels that had it.</summary>
/// <remarks>Snapshots hold it as it lies in memory, so its fields and their order cannot change.</remarks>
internal readonly record struct DayLoss(int Year, int Step, double Weight);

/// <summary>
/// The days with a loss, from which LOLD is computed. Independent draws in each step would give too many, so the losses
/// are then those of the daily pass (<see cref="HeldStates"/>), or of each day's only candidate step.
/// </summary>
internal sealed class LossDayLog(Plan plan)
{
    private readonly CandidateSteps candidates = new(plan);

    /// <summary>By place and forecast level, the last day of this year that had a loss.</summary>
    private readonly int[] lastDays = new int[(plan.Pool + 1) * plan.Loads.LevelCount];

    /// <summary>By place, in year and step order.</summary>
    public List<DayLoss>[] Losses { get; } = [.. Enumerable.Range(0, plan.Pool + 1).Select(_ => new List<DayLoss>())];

    /// <summary>Whether it records the weighted losses of importance sampling instead of the plain year's.</summary>
    public bool IsWeighted { get; init; }

    public void Add(YearOutcome outcome)
    {
        var counted = outcome.OfLossDays;
        if (IsWeighted)
        {
            Add(outcome.Year, CollectionsMarshal.AsSpan(counted.WeightedLosses));
            return;
        }

        Array.Fill(lastDays, -1);
        foreach (var loss in counted.Losses)
        {
            Add(outcome.Year, loss, weight: 1);
        }
    }

    public void Add(int year, ReadOnlySpan<WeightedLoss> losses)
    {
        Array.Fill(lastDays, -1);
        int lastPath = 0;
        foreach (var (loss, path, weight) in losses)
        {
            if (path != lastPath)
            {
                Array.Fill(lastDays, -1);
                lastPath = path;
            }

            Add(year, loss, weight);
        }
    }

    public void Append(LossDayLog later)
    {
        for (int place = 0; place < Losses.Length; place++)
        {
            Losses[place].AddRange(later.Losses[place]);
        }
    }

    public CountedDays Count(int place) => new(plan, Losses[place]);

    /// <summary>The losses of one step at several forecast levels make one entry.</summary>
    private static void Note(List<DayLoss> losses, DayLoss loss)
    {
        if (losses is [.., var last] && last.Year == loss.Year && last.Step == loss.Step)
        {
            losses[^1] = last with { Weight = last.Weight + loss.Weight };
        }
        else
        {
            losses.Add(loss);
        }
    }

    private void Add(int year, Loss loss, double weight)
    {
        int day = plan.Calendar.DayOfStep[loss.Step];
        ref int lastDay = ref lastDays[(loss.Place * plan.Loads.LevelCount) + loss.Level];
        if (day == lastDay || !candidates.Counts(loss.Step))
        {
            return;
        }

        lastDay = day;
        weight *= plan.Loads.Weights[loss.Level];
        if (weight > 0)
        {
            Note(Losses[loss.Place], new DayLoss(year, loss.Step, weight));
        }
    }
}
