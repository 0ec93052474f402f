using Narp.Core.Dispatch;
using Narp.Core.Estimation.Statistics;
using Narp.Core.Model.Planning;

namespace Narp.Core.Estimation;

/// <summary>Sums a yearly statistic by weather year, and gives its <see cref="Convergence"/> after any year.</summary>
internal sealed class ConvergenceSums(Plan plan, int firstYear)
{
    private readonly int[] counts = new int[plan.Calendar.Weathers.Length];
    private readonly double[] sums = new double[plan.Calendar.Weathers.Length];
    private readonly double[] squares = new double[plan.Calendar.Weathers.Length];
    private int years;
    private double latest;
    private Convergence? current = default(Convergence);

    public Convergence Current => current ??= Find();

    /// <summary>A year's value of the statistic that the settings name.</summary>
    public static double Statistic(Plan plan, YearOutcome outcome)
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

    /// <summary>Adds the next year's value.</summary>
    public void Add(double value)
    {
        int weather = plan.Calendar.Order.Of(firstYear + years).Index;
        counts[weather]++;
        sums[weather] += value;
        squares[weather] += value * value;
        years++;
        latest = value;
        current = null;
    }

    private static double WeightOf(Plan plan, int level)
    {
        if (plan.Settings.Convergence.UsesBaseForecast)
        {
            return level == plan.Loads.BaseLevel ? 1 : 0;
        }

        return plan.Loads.Weights[level];
    }

    private Convergence Find()
    {
        var strata = new WeatherStrata(plan, counts);
        var (mean, error) = strata.Mean(OfWeather);
        return new Convergence
        {
            Years = years,
            Sum = sums.Sum(),
            Latest = latest,
            Mean = mean,
            StandardError = error,

            // The Fortran goes on even where all years are the same.
            IsExact = strata.IsExact && plan.Rules != Rules.Fortran,
            HasEveryWeather = strata.FewestYearsOfAWeather >= strata.YearsToJudge,
        };
    }

    private Estimate OfWeather(int weather, int count)
    {
        double mean = sums[weather] / count;
        double variance = Math.Max(0, (squares[weather] / count) - (mean * mean));
        int divisor = counts.Length == 1 ? count : Math.Max(1, count - 1);
        return new Estimate(mean, Math.Sqrt(variance / divisor));
    }
}
