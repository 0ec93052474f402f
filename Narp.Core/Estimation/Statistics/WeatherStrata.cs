using Narp.Core.Model.Planning;

namespace Narp.Core.Estimation.Statistics;

/// <summary>The estimate of a figure from the years that had one weather year.</summary>
/// <param name="years">How many had it. At least one.</param>
internal delegate Estimate ByWeather(int weather, int years);

/// <summary>
/// A run's years as a stratified sample, with a stratum for each weather year. A mean is the weighted mean of the
/// strata's means, so the differences between weather years add nothing to its error.
/// </summary>
internal sealed class WeatherStrata
{
    /// <summary>A weather year's share of this many years shows its spread, within the bounds below.</summary>
    private const double YearsToJudgeAll = 500;

    private const int FewestYearsToJudge = 2;

    /// <summary>A loss that comes in one year in 20 is then seen in 95% of runs.</summary>
    private const int MostYearsToJudge = 60;

    /// <summary>A ratio's variance below this share of the terms that cancel in it is round-off.</summary>
    private const double RoundOffShare = 1e-8;

    private readonly Plan plan;
    private readonly int[] counts;

    /// <summary>The weather years that were simulated.</summary>
    private readonly Weather[] strata;
    private readonly double probability;

    /// <param name="counts">How many years had each weather year.</param>
    public WeatherStrata(Plan plan, int[] counts)
    {
        this.plan = plan;
        this.counts = counts;
        Years = counts.Sum();
        strata = Array.FindAll(plan.Calendar.Weathers, weather => counts[weather.Index] > 0);
        probability = strata.Sum(weather => weather.Probability);
        Missing = Array.FindAll(plan.Calendar.Order.Possible, weather => counts[weather.Index] == 0);
        IsExact = !plan.VariesWithinWeather && Missing.Length == 0;
    }

    public int Years { get; }

    /// <summary>The weather years that the run was too short for. Means are of the others, scaled up.</summary>
    public Weather[] Missing { get; }

    public double MissingProbability => Missing.Sum(weather => weather.Probability);

    /// <summary>Whether nothing is random but the weather year, and the run has each.</summary>
    public bool IsExact { get; private init; }

    /// <summary>The most that one year counts in a mean.</summary>
    public double LargestWeight => strata.Max(weather => WeightOf(weather.Index));

    /// <summary>How often a run simulates each weather year before it may converge.</summary>
    public int YearsToJudge
    {
        get
        {
            int weathers = plan.Calendar.Order.Possible.Length;

            // A focused year samples the risky days of every weather year.
            int share = plan.IsFocused || weathers == 1 ? 0 : (int)Math.Ceiling(YearsToJudgeAll / weathers);
            return Math.Clamp(share, FewestYearsToJudge, MostYearsToJudge);
        }
    }

    public int FewestYearsOfAWeather => plan.Calendar.Order.Possible.Min(weather => counts[weather.Index]);

    /// <summary>The strata of the years from the first.</summary>
    public static WeatherStrata Of(Plan plan, int years)
    {
        int[] counts = new int[plan.Calendar.Weathers.Length];
        for (int year = 1; year <= years; year++)
        {
            counts[plan.Calendar.Order.Of(year).Index]++;
        }

        return new WeatherStrata(plan, counts);
    }

    /// <summary>What a year of this weather year counts in a mean. Over all years the weights add up to 1.</summary>
    public double WeightOf(int weather) => counts[weather] == 0 ? 0 : ShareOf(weather) / counts[weather];

    public double WeightOfYear(long year) => WeightOf(plan.Calendar.Order.Of((int)year).Index);

    /// <summary>The count of equally weighted years that a year of this weather year stands for.</summary>
    public double YearsStoodFor(int weather) => counts[weather] == 0 ? 0 : ShareOf(weather) * Years / counts[weather];

    /// <summary>Whether another run has the same weather year in each year, with the same weight.</summary>
    public bool Matches(WeatherStrata other) =>
        counts.SequenceEqual(other.counts)
        && strata.Select(weather => weather.Probability).SequenceEqual(other.strata.Select(own => own.Probability));

    /// <summary>Only the weather years that are long enough to have this step of the year.</summary>
    public WeatherStrata Reaching(int step)
    {
        if (Array.TrueForAll(strata, weather => step < weather.StepCount))
        {
            return this;
        }

        int[] kept = Array.ConvertAll(plan.Calendar.Weathers, own => step < own.StepCount ? counts[own.Index] : 0);
        return new WeatherStrata(plan, kept) { IsExact = IsExact };
    }

    /// <summary>The weighted mean of a figure's sums over each weather year's years.</summary>
    public double MeanOfSums(Func<int, double> sumOf) =>
        strata.Sum(weather => ShareOf(weather.Index) * sumOf(weather.Index) / counts[weather.Index]);

    /// <param name="values">One for each year from the first.</param>
    public Estimate Mean(double[] values) => Mean(Split(values));

    public Estimate Mean(ByWeather figure)
    {
        var parts = Array.ConvertAll(strata, weather => figure(weather.Index, counts[weather.Index]));
        double mean = 0;
        for (int stratum = 0; stratum < parts.Length; stratum++)
        {
            mean += ShareOf(strata[stratum].Index) * parts[stratum].Mean;
        }

        return IsExact || Years < 2 ? new Estimate(mean, 0) : WithError(mean, parts);
    }

    /// <summary>The ratio of two means, with its error by the delta method. It is 0 if the denominator is.</summary>
    /// <param name="product">The yearly product of the two, for their covariance.</param>
    public Estimate Ratio(ByWeather top, ByWeather bottom, ByWeather product)
    {
        double bottomMean = Mean(bottom).Mean;
        if (bottomMean == 0)
        {
            return default;
        }

        double ratio = Mean(top).Mean / bottomMean;
        Estimate Residual(int weather, int years)
        {
            var (over, overError) = top(weather, years);
            var (under, underError) = bottom(weather, years);
            double covariance = years < 2 ? 0 : (product(weather, years).Mean - (over * under)) / (years - 1);
            double separate = Math.Pow(overError, 2) + Math.Pow(ratio * underError, 2);
            double variance = separate - (2 * ratio * covariance);
            bool isConstant = variance < RoundOffShare * separate || separate == 0;
            return new Estimate(over - (ratio * under), isConstant ? 0 : Math.Sqrt(variance));
        }

        var residual = Mean(Residual);
        return residual with { Mean = ratio, StandardError = residual.StandardError / bottomMean };
    }

    /// <summary>The standard deviation of a figure from year to year, that between weather years included.</summary>
    public double Deviation(ByWeather figure)
    {
        if (Years < 2)
        {
            return 0;
        }

        var (mean, error) = Mean(figure);
        double variance = error * error;
        foreach (var weather in strata)
        {
            int years = counts[weather.Index];
            var part = figure(weather.Index, years);
            double within = part.StandardError * part.StandardError * (years - 1);
            variance += ShareOf(weather.Index) * (within + Math.Pow(part.Mean - mean, 2));
        }

        return Math.Sqrt(variance);
    }

    /// <param name="values">One for each year from the first.</param>
    public ByWeather Split(double[] values)
    {
        if (counts.Length == 1)
        {
            var whole = Estimate.Of(values);
            return (_, _) => whole;
        }

        double[][] sorted = Array.ConvertAll(counts, count => new double[count]);
        int[] filled = new int[counts.Length];
        for (int year = 1; year <= values.Length; year++)
        {
            int weather = plan.Calendar.Order.Of(year).Index;
            sorted[weather][filled[weather]] = values[year - 1];
            filled[weather]++;
        }

        var parts = Array.ConvertAll(sorted, ofWeather => Estimate.Of(ofWeather));
        return (weather, _) => parts[weather];
    }

    private double ShareOf(int weather) => plan.Calendar.Weathers[weather].Probability / probability;

    /// <summary>The error of a stratified mean, with Satterthwaite's degrees of freedom.</summary>
    private Estimate WithError(double mean, Estimate[] parts)
    {
        if (parts.Length == 1)
        {
            return parts[0] with { Freedom = Years - 1 };
        }

        double variance = 0;
        double squaresOverFreedom = 0;
        for (int stratum = 0; stratum < parts.Length; stratum++)
        {
            int weather = strata[stratum].Index;

            // A lone year shows no spread of its own. Its distance from the mean overstates that, which is safe.
            double lone = (parts[stratum].Mean - mean) * Math.Sqrt(Years / (Years - 1.0));
            double term = Math.Pow(ShareOf(weather) * (counts[weather] > 1 ? parts[stratum].StandardError : lone), 2);
            variance += term;
            squaresOverFreedom += term * term / Math.Max(1, counts[weather] - 1);
        }

        double freedom = squaresOverFreedom > 0 ? variance * variance / squaresOverFreedom : 1;
        return new Estimate(mean, Math.Sqrt(variance)) { Freedom = (int)Math.Max(1, Math.Round(freedom)) };
    }
}
