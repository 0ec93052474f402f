namespace Narp.Core.Estimation.Statistics;

/// <summary>A figure in each year of a run from the first.</summary>
/// <param name="Strata">Null for convolution, which has one exact value.</param>
internal sealed record YearlyValues(double[] Values, WeatherStrata? Strata = null)
{
    public bool IsExact => Strata?.IsExact ?? true;

    public bool LacksWeather => Strata?.Missing.Length > 0;

    public Estimate Estimate => Strata?.Mean(Values) ?? new Estimate(Values[0], 0);

    public double Mean => Estimate.Mean;

    public YearlyValues Over(double divisor) =>
        this with
        {
            Values = Array.ConvertAll(Values, value => value / divisor),
        };

    /// <summary>What a year whose value is not 0 adds to the mean, on average.</summary>
    public double TypicalPart => Math.Abs(Mean) / Math.Max(1, Values.Count(value => value != 0));

    /// <summary>The year-by-year difference from the same years of another run.</summary>
    public YearlyValues Less(YearlyValues other) =>
        this with
        {
            Values = [.. Values.Zip(other.Values, (own, others) => own - others)],
        };

    /// <summary>Whether both are sampled, with the same weather in each year.</summary>
    public bool PairsWith(YearlyValues other) => !IsExact && !other.IsExact && Strata!.Matches(other.Strata!);

    /// <summary>The most that one year adds to the mean.</summary>
    public double LargestPart()
    {
        double largest = 0;
        foreach (var (index, value) in Values.Index())
        {
            largest = Math.Max(largest, value > 0 ? value * (Strata?.WeightOfYear(index + 1) ?? 1) : 0);
        }

        return largest;
    }
}
