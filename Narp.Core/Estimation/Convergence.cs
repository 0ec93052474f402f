using Narp.Core.Dispatch;
using Narp.Core.Model.Planning;

namespace Narp.Core;

/// <summary>
/// The running mean and error of the statistic that decides when a run stops. Its variance has divisor n.
/// </summary>
public readonly record struct Convergence
{
    private const int MinimumYears = 5;

    public int Years { get; private init; }

    /// <summary>The sum of the statistic over the years.</summary>
    public double Sum { get; private init; }

    /// <summary>The statistic in the last year.</summary>
    public double Latest { get; private init; }

    public double Mean => Years == 0 ? 0 : Sum / Years;

    public double StandardError => Years == 0 ? 0 : Math.Sqrt(Math.Max(0, (Squares / Years) - (Mean * Mean)) / Years);

    /// <summary>The standard error over the mean, or 0 if the mean is 0.</summary>
    public double Ratio => Mean > 0 ? StandardError / Mean : 0;

    private double Squares { get; init; }

    /// <summary>A year's value of the statistic that the settings name.</summary>
    internal static double Statistic(Plan plan, YearOutcome outcome)
    {
        var test = plan.Settings.Convergence;
        int place = test.AreaNumber is int number ? number - 1 : plan.Pool;
        double hours = test.UsesDailyPeaks ? 1 : plan.Calendar.StepHours;
        double sum = 0;
        foreach (var (loss, _, weight) in outcome.CountedLosses(plan))
        {
            if (loss.Place == place && (!test.UsesDailyPeaks || plan.IsDailyPeak(loss.Step)))
            {
                double size = test.UsesEnergy ? loss.Mw : 1;
                sum += WeightOf(plan, loss.Level) * size * hours * weight;
            }
        }

        return sum;
    }

    internal static Convergence Of(IEnumerable<double> values) => default(Convergence).AddAll(values);

    internal Convergence Add(double value) =>
        new()
        {
            Years = Years + 1,
            Sum = Sum + value,
            Squares = Squares + (value * value),
            Latest = value,
        };

    internal Convergence AddAll(IEnumerable<double> values) => values.Aggregate(this, (sums, value) => sums.Add(value));

    internal bool IsWithin(double tolerance) => Years >= MinimumYears && Mean > 0 && StandardError < tolerance * Mean;

    private static double WeightOf(Plan plan, int level)
    {
        if (plan.Settings.Convergence.UsesBaseForecast)
        {
            return level == plan.Loads.BaseLevel ? 1 : 0;
        }

        return plan.Loads.Weights[level];
    }
}
