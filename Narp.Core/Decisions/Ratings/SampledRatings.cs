using Narp.Core.Estimation.Statistics;

namespace Narp.Core.Decisions.Ratings;

/// <summary>Ratings from the savings of simulated years.</summary>
internal sealed class SampledRatings
{
    private readonly IncrementPlan increments;
    private readonly WeatherStrata strata;
    private readonly Row[] rows;
    private readonly double[] outputMwh;
    private double lossHours;

    public SampledRatings(IncrementPlan increments, WeatherStrata strata)
    {
        this.increments = increments;
        this.strata = strata;
        outputMwh = new double[increments.Groups.Length];
        var simulated = increments
            .Increments.Index()
            .Skip(1)
            .Select(increment => new Row(increment.Item, [(increment.Index, 1)], NewRatio()));
        bool isByArea = increments.Increments.Any(increment => increment.Area is not null);
        rows = [.. isByArea ? Increment.OfClasses(increments.Groups).Select(OfItsAreas) : [], .. simulated];
    }

    /// <inheritdoc cref="SavingsRatio.EffectiveYears"/>
    public double EffectiveYears => rows[0].Ratio.EffectiveYears;

    public void Add(YearSavings year)
    {
        double weight = strata.WeightOf(year.Weather.Index);
        lossHours += weight * year.LossHours;
        Sums.AddTo(outputMwh, Array.ConvertAll(year.OutputMwh, mwh => weight * mwh));
        foreach (var row in rows)
        {
            double savedMwh = row.Parts.Sum(part => part.Share * year.SavedMwh[part.Increment]);
            row.Ratio.Add(year.Weather, savedMwh, year.SavedMwh[0]);
        }
    }

    /// <param name="resolution">A bound on the bias from the increments' finite size. It widens the intervals.</param>
    public ImmutableArray<Rating> All(double resolution)
    {
        Rating Rate(Row row)
        {
            var (value, lower, upper) = row.Ratio.Find();
            double lowest = value >= 0 ? 0 : double.NegativeInfinity;
            return Rated(row.Increment, value, Math.Max(lowest, lower - resolution), upper + resolution);
        }

        return [.. rows.Select(Rate)];
    }

    private Rating Rated(Increment increment, double value, double lower, double upper)
    {
        string? area = increment.Area is int index ? increments.Plan.NameOf(index) : null;
        var rating = new Rating(increment.Category, area, value, lower, upper) { LossHourOutput = 1 };
        if (increment.Groups.Length == 0)
        {
            return rating;
        }

        double mw = increment.PresentMw(increments.Groups);
        return rating with
        {
            Mw = mw,
            LossHourOutput = increment.Groups.Sum(group => outputMwh[group]) / lossHours / mw,
        };
    }

    /// <summary>Marginal savings are additive, so a class's saving is the MW-weighted mean of its areas'.</summary>
    private Row OfItsAreas(Increment ofClass)
    {
        double classMw = ofClass.PresentMw(increments.Groups);
        (int, double) PartOf(int group) =>
            (
                Array.FindIndex(increments.Increments, increment => increment.Groups.Contains(group)),
                increments.Groups[group].Mw / classMw
            );

        return new Row(ofClass, Array.ConvertAll(ofClass.Groups, PartOf), NewRatio());
    }

    private SavingsRatio NewRatio() => new(increments.Plan, strata);

    /// <param name="Parts">The simulated increments that it is made of.</param>
    private sealed record Row(Increment Increment, (int Increment, double Share)[] Parts, SavingsRatio Ratio);
}
