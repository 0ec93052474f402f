using Narp.Core.Estimation;
using Narp.Core.Model.Planning;

namespace Narp.Core.Fortran.Report;

/// <summary>The cause to which a loss is attributed. Its value is its index in the sums.</summary>
internal enum Cause
{
    Generation = 0,
    Transmission = 1,
    Both = 2,
}

/// <summary>Losses summed as the Fortran sums them: year by year, in single precision.</summary>
internal sealed class FortranSums
{
    private readonly Plan plan;

    // By place (each area, then the pool), forecast level and cause. An extra last level holds the weighted sum.
    private readonly LossRow[,,] sums;
    private readonly LossRow[] squares;
    private readonly bool isByYear;

    /// <param name="tables">
    /// One table for each year, or else one with the exact sums of each weather year, and how often each counts.
    /// </param>
    public FortranSums(Plan plan, IEnumerable<(LossTable Losses, double Weight)> tables, bool isByYear)
    {
        this.plan = plan;
        this.isByYear = isByYear;
        sums = new LossRow[plan.Pool + 1, plan.Loads.LevelCount + 1, Enum.GetValues<Cause>().Length];
        squares = new LossRow[plan.Pool + 1];
        foreach (var (losses, weight) in tables)
        {
            Add(losses, weight);
        }
    }

    /// <param name="level">Null for the sum weighted over forecast levels.</param>
    public LossRow this[int place, int? level, Cause cause] => sums[place, level ?? plan.Loads.LevelCount, (int)cause];

    /// <summary>The standard error of a figure in percent of its mean. With one weather year, the divisor is n.</summary>
    /// <param name="exact">The figure's estimate from exact sums, used if the years were not added one by one.</param>
    public float PercentError(int place, int years, Func<LossRow, float> figure, Estimate exact)
    {
        if (!isByYear)
        {
            double exactError =
                exact.StandardError * (plan.Calendar.Weathers.Length > 1 ? 1 : Math.Sqrt((years - 1.0) / years));
            return exact.Mean > 0 ? (float)(100 * exactError / exact.Mean) : 0;
        }

        float mean = figure(this[place, null, Cause.Both].Over(years));
        float variance = (float)(((double)figure(squares[place]) / years) - ((double)mean * mean));
        float error = MathF.Sqrt(Math.Max(0, variance / years));
        return mean > 0 ? (float)(100.0 * error / mean) : 0;
    }

    private void Add(LossTable losses, double weight)
    {
        for (int place = 0; place <= plan.Pool; place++)
        {
            Add(losses, place, Cause.Generation, weight);
            Add(losses, place, Cause.Transmission, weight);
            var both = Add(losses, place, Cause.Both, weight);
            squares[place] = squares[place].PlusSquare(both);
        }
    }

    /// <summary>Returns the row that it added, weighted over forecast levels.</summary>
    private LossRow Add(LossTable losses, int place, Cause cause, double weight)
    {
        LossRow weighted = default;
        for (int level = 0; level < plan.Loads.LevelCount; level++)
        {
            var row = RowOf(losses, place, level, cause);
            sums[place, level, (int)cause] = sums[place, level, (int)cause].Plus(row, weight);
            weighted = weighted.Plus(row, (float)plan.Loads.Weights[level]);
        }

        sums[place, plan.Loads.LevelCount, (int)cause] = this[place, null, cause].Plus(weighted, weight);
        return weighted;
    }

    private LossRow RowOf(LossTable losses, int place, int level, Cause cause)
    {
        var cell = cause switch
        {
            Cause.Generation => losses[place, level, transmission: false],
            Cause.Transmission => losses[place, level, transmission: true],
            Cause.Both => losses[place, level, transmission: false] + losses[place, level, transmission: true],
        };
        double stepHours = plan.Calendar.StepHours;
        return new LossRow(
            (float)(cell.Steps * stepHours),
            (float)(cell.Mw.Value * stepHours),
            cell.PeakSteps,
            (float)cell.PeakMw.Value
        );
    }
}
