namespace Narp.Core;

/// <summary>The chance of a loss at a place in one step of the year, and the unserved energy.</summary>
internal readonly record struct StepRisk(int Step, int Place, Estimate Chance, Estimate Mwh);

/// <summary>When the losses fall, whichever method found them.</summary>
internal interface IBreakdown
{
    Plan Plan { get; }

    Results Results { get; }

    /// <summary>For each month, from January.</summary>
    IEnumerable<(LossIndices Losses, Estimate Lold)> Months(int place);

    /// <summary>By step and then place. A simulation leaves out those that never had a loss. A year too short for a step has no loss in it.</summary>
    IEnumerable<StepRisk> Steps();

    /// <summary>The pool's loss hours a year.</summary>
    double[] HoursByMonthAndHour();
}

/// <summary>A finished simulation.</summary>
internal sealed class SampledRun(Tally tally, double alpha) : IBreakdown
{
    public Tally Tally => tally;

    public Plan Plan => tally.Plan;

    public Results Results { get; } = ResultsBuilder.Build(tally, alpha);

    public IEnumerable<(LossIndices Losses, Estimate Lold)> Months(int place) =>
        Enumerable
            .Range(0, YearTotals.Months)
            .Select(month => Month(place, month))
            .Zip(Results.Places[place].LossDays!.ByMonth(tally.Years));

    public IEnumerable<StepRisk> Steps()
    {
        foreach (long key in tally.Steps.SortedKeys())
        {
            var cell = tally.Steps.Cells[key];
            var step = (int)(key / (Plan.Pool + 1));
            int years = tally.Years;
            yield return new StepRisk(
                step,
                (int)(key % (Plan.Pool + 1)),
                cell.Loss.Estimate(years),
                cell.Mwh.Estimate(years)
            );
        }
    }

    public double[] HoursByMonthAndHour() =>
        Array.ConvertAll(tally.Steps.HoursByMonthAndHour, hours => hours.Value / tally.Years);

    /// <summary>The pool's loss hours in which a tie was at its limit, and their share of all its loss hours.</summary>
    public (Estimate Hours, Estimate Share) AtLimit(int tie)
    {
        var hours = tally.Ties[2 * tie].Estimate(tally.Years);
        var share = Estimate.Ratio(hours, Results.Pool.Hlole, tally.Ties[(2 * tie) + 1].Mean(tally.Years), tally.Years);
        return (hours, share with { Mean = Math.Min(1, share.Mean) });
    }

    private LossIndices Month(int place, int month)
    {
        var sums = tally.Months.AsSpan(((place * YearTotals.Months) + month) * 3);
        return new(sums[0].Estimate(tally.Years), sums[1].Estimate(tally.Years), sums[2].Estimate(tally.Years));
    }
}
