using System.Runtime.InteropServices;
using Narp.Core.Dispatch;
using Narp.Core.Model;
using Narp.Core.Model.Planning;

namespace Narp.Core.Estimation.LossDays;

/// <summary>A loss that may count toward LOLD, with the weight of the forecast levels that had it.</summary>
/// <remarks>Snapshots hold it as it lies in memory, so its fields and their order cannot change.</remarks>
internal readonly record struct DayLoss(int Year, int Step, double Weight);

/// <summary>
/// The losses from which LOLD is computed. If outages last from step to step, every day with a loss counts. With
/// independent draws in each step that would overcount, so only a loss in the day's riskiest step counts. Odd years
/// pick that step for even years and vice versa (cross-fitting), since picking and counting with the same losses would
/// bias LOLD upward.
/// </summary>
internal sealed class LossDayLog(Plan plan)
{
    private readonly CandidateSteps candidates = new(plan);
    private readonly Lazy<RiskGuess> guess = new(() => new RiskGuess(plan));

    /// <summary>By place and forecast level, the last day of this year that had a loss.</summary>
    private readonly int[] lastDays = new int[(plan.Pool + 1) * plan.Loads.LevelCount];

    /// <summary>
    /// Whether every day with a loss counts. If nothing can fail, or with one step a day, both definitions agree.
    /// </summary>
    public bool CountsEveryDay { get; } =
        plan.OutagesLast || plan.Settings.DailyPeaksOnly || !plan.Study.HasRandomOutages;

    /// <summary>By place, in year and step order.</summary>
    public List<DayLoss>[] Losses { get; } = [.. Enumerable.Range(0, plan.Pool + 1).Select(_ => new List<DayLoss>())];

    /// <summary>Whether it records the weighted losses of importance sampling instead of the plain year's.</summary>
    public bool IsWeighted { get; init; }

    public void Add(YearOutcome outcome)
    {
        if (IsWeighted)
        {
            Add(outcome.Year, CollectionsMarshal.AsSpan(outcome.WeightedLosses));
            return;
        }

        Array.Fill(lastDays, -1);
        outcome.Losses.ForEach(loss => Add(outcome.Year, loss, weight: 1));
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

    /// <summary>The losses that count toward a place's LOLD.</summary>
    public CountedDays Count(int place)
    {
        var losses = Losses[place];
        int[] ambiguousDays = CountsEveryDay ? [] : AmbiguousDays(losses);
        if (ambiguousDays.Length == 0)
        {
            return new CountedDays(plan, losses);
        }

        var pickedByEvenYears = Pick(place, ambiguousDays, parity: 0);
        var pickedByOddYears = Pick(place, ambiguousDays, parity: 1);
        bool Counts(DayLoss loss)
        {
            var picked = loss.Year % 2 == 0 ? pickedByOddYears : pickedByEvenYears;
            return candidates.Of(DayOf(loss)).Length == 1 || picked.Contains(loss.Step);
        }

        return new CountedDays(plan, [.. losses.Where(Counts)]);
    }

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
        bool mayCount = CountsEveryDay ? lastDay != day : candidates.Of(day).Contains(loss.Step);
        weight *= plan.Loads.Weights[loss.Level];
        if (mayCount && weight > 0)
        {
            Note(Losses[loss.Place], new DayLoss(year, loss.Step, weight));
        }

        lastDay = day;
    }

    /// <summary>Scales weights to counts with the same relative variance: the picking assumes Poisson counts.</summary>
    private double CountPerWeight(List<DayLoss> losses)
    {
        double squares = IsWeighted ? losses.Sum(loss => loss.Weight * loss.Weight) : 0;
        return squares > 0 ? losses.Sum(loss => loss.Weight) / squares : 1;
    }

    private int DayOf(DayLoss loss) => plan.Calendar.DayOfStep[loss.Step];

    /// <summary>The days with a loss whose riskiest step has to be picked from several.</summary>
    private int[] AmbiguousDays(List<DayLoss> losses) =>
        [.. losses.Select(DayOf).Distinct().Where(day => candidates.Of(day).Length > 1).Order()];

    /// <summary>Each day's riskiest step, judged from the even years (parity 0) or the odd years (parity 1).</summary>
    private HashSet<int> Pick(int place, int[] days, int parity)
    {
        Dictionary<int, double> seen = [];
        var losses = Losses[place].FindAll(loss => loss.Year % 2 == parity);
        double countPerWeight = CountPerWeight(losses);
        foreach (var loss in losses)
        {
            CollectionsMarshal.GetValueRefOrAddDefault(seen, loss.Step, out _) += countPerWeight * loss.Weight;
        }

        DayEvidence Evidence(int[] steps) =>
            new(
                steps,
                Array.ConvertAll(steps, plan.Calendar.HourOfDay),
                guess.Value.Shares(place, steps),
                Array.ConvertAll(steps, seen.GetValueOrDefault)
            );
        return RiskiestSteps.Pick(Array.ConvertAll(days, day => Evidence(candidates.Of(day))));
    }
}
