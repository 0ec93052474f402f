namespace Narp.Core;

/// <summary>The running mean and error of the statistic that decides when a run stops. Its variance has divisor n.</summary>
internal readonly record struct Convergence(int Years, double Sum, double Squares, double Latest)
{
    private const int FewestYears = 5;

    public double Mean => Years == 0 ? 0 : Sum / Years;

    public double StandardError => Years == 0 ? 0 : Math.Sqrt(Math.Max(0, (Squares / Years) - (Mean * Mean)) / Years);

    /// <summary>The standard error over the mean; 0 while the mean is.</summary>
    public double Ratio => Mean > 0 ? StandardError / Mean : 0;

    public Convergence Add(double value) => new(Years + 1, Sum + value, Squares + (value * value), value);

    public bool IsWithin(double tolerance) => Years >= FewestYears && Mean > 0 && StandardError < tolerance * Mean;

    /// <summary>A year's value of the statistic that the settings name.</summary>
    public static double Statistic(Plan plan, YearOutcome outcome)
    {
        var test = plan.Settings.Convergence;
        int place = test.AreaNumber - 1 ?? plan.Pool;
        double sum = 0;
        foreach (var loss in outcome.Losses)
        {
            if (loss.Place == place && (!test.UsesDailyPeaks || plan.IsDailyPeak(loss.Step)))
            {
                double weight =
                    !test.UsesBaseForecast ? plan.Loads.Weights[loss.Level]
                    : loss.Level == plan.Loads.BaseLevel ? 1
                    : 0;
                sum += weight * (test.UsesEnergy ? loss.Mw : 1) * (test.UsesDailyPeaks ? 1 : plan.Calendar.StepHours);
            }
        }

        return sum;
    }
}
