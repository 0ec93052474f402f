using System.Runtime.InteropServices;
using Narp.Core.Model;
using Narp.Core.Planning;
using Narp.Core.Statistics;
using Narp.Core.Steps;

namespace Narp.Core.LossDays;

/// <summary>A loss that may count toward LOLD, with the weight of the forecast levels that had it.</summary>
internal readonly record struct DayLoss(int Year, int Step, double Weight);

/// <summary>
/// What LOLD is found from. Where outages last, it is the days with any loss. Independent draws would inflate that count, so there
/// it is the losses in each day's riskiest step. Odd years pick that step for the even ones, and even for odd: no loss helps to pick
/// the step that counts it, so the largest of noisy figures is never taken.
/// </summary>
internal sealed class LossDayLog(Plan plan)
{
    private readonly CandidateSteps candidates = new(plan);
    private readonly Lazy<RiskGuess> guess = new(() => new RiskGuess(plan));
    private readonly int[] lastDays = new int[(plan.Pool + 1) * plan.Loads.LevelCount];

    /// <summary>Whether every day with a loss counts. Without chance, or with one step a day, both definitions agree.</summary>
    public bool CountsEveryDay { get; } = plan.OutagesLast || plan.Settings.DailyPeaksOnly || !plan.Study.HasChance;

    /// <summary>By place, in year and step order.</summary>
    public List<DayLoss>[] Losses { get; } = [.. Enumerable.Range(0, plan.Pool + 1).Select(_ => new List<DayLoss>())];

    public void Add(YearOutcome outcome)
    {
        Array.Fill(lastDays, -1);
        foreach (var loss in outcome.Losses)
        {
            int day = plan.Calendar.DayOfStep[loss.Step];
            ref int lastDay = ref lastDays[(loss.Place * plan.Loads.LevelCount) + loss.Level];
            if (CountsEveryDay ? lastDay != day : candidates.Of(day).Contains(loss.Step))
            {
                Note(Losses[loss.Place], new DayLoss(outcome.Year, loss.Step, plan.Loads.Weights[loss.Level]));
            }

            lastDay = day;
        }
    }

    public void Append(LossDayLog later)
    {
        for (int place = 0; place < Losses.Length; place++)
        {
            Losses[place].AddRange(later.Losses[place]);
        }
    }

    /// <summary>The losses that count.</summary>
    public CountedDays Count(int place)
    {
        var losses = Losses[place];
        int[] openDays = CountsEveryDay
            ? []
            : [.. losses.Select(DayOf).Distinct().Where(day => candidates.Of(day).Length > 1).Order()];
        if (openDays.Length == 0)
        {
            return new CountedDays(plan, losses);
        }

        HashSet<int>[] picked = [Pick(place, openDays, parity: 0), Pick(place, openDays, parity: 1)];
        bool Counts(DayLoss loss) =>
            candidates.Of(DayOf(loss)).Length == 1 || picked[1 - (loss.Year % 2)].Contains(loss.Step);
        return new CountedDays(plan, [.. losses.Where(Counts)]);
    }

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

    private int DayOf(DayLoss loss) => plan.Calendar.DayOfStep[loss.Step];

    /// <summary>The riskiest steps, by the years of one parity.</summary>
    private HashSet<int> Pick(int place, int[] days, int parity)
    {
        Dictionary<int, double> seen = [];
        foreach (var loss in Losses[place].Where(loss => loss.Year % 2 == parity))
        {
            CollectionsMarshal.GetValueRefOrAddDefault(seen, loss.Step, out _) += loss.Weight;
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

/// <summary>The losses that make up one place's LOLD, in a run from year 1.</summary>
internal sealed class CountedDays(Plan plan, List<DayLoss> losses)
{
    /// <summary>How many years had one.</summary>
    public int YearsWithLoss => losses.Select(loss => loss.Year).Distinct().Count();

    public double[] ByYear(int years)
    {
        double[] days = new double[years];
        foreach (var loss in losses)
        {
            days[loss.Year - 1] += loss.Weight;
        }

        return days;
    }

    public Estimate[] ByMonth(int years)
    {
        var sums = new Moments[CalendarYear.Months];
        double[] ofYear = new double[CalendarYear.Months];
        for (int index = 0; index < losses.Count; index++)
        {
            ofYear[plan.Calendar.DayAt(losses[index].Step).Month] += losses[index].Weight;
            if (index + 1 < losses.Count && losses[index + 1].Year == losses[index].Year)
            {
                continue;
            }

            for (int month = 0; month < sums.Length; month++)
            {
                sums[month] += Moments.Of(ofYear[month]);
            }

            Array.Clear(ofYear);
        }

        return Array.ConvertAll(sums, sum => sum.Estimate(years));
    }
}
