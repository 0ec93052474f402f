using Narp.Core.Estimation;
using Narp.Core.Estimation.Statistics;
using Narp.Core.Model.Planning;

namespace Narp.Core.Decisions.Ratings;

/// <summary>
/// A ratio estimator: an increment's saved energy over perfect capacity's, from paired years. A year that is not added
/// saved nothing.
/// </summary>
internal sealed class SavingsRatio(Plan plan, WeatherStrata strata)
{
    /// <summary>With a saving in fewer years than this, their spread says little.</summary>
    private const int FewSavings = 10;

    /// <summary>A saving below this share of perfect capacity's is round-off.</summary>
    private const double RoundOffShare = 1e-5;

    /// <summary>Student's distribution needs one degree of freedom.</summary>
    private const int FewestYears = 2;

    // By weather year.
    private readonly FineMoments[] saved = new FineMoments[plan.Calendar.Weathers.Length];
    private readonly FineMoments[] perfect = new FineMoments[plan.Calendar.Weathers.Length];
    private readonly FineMoments[] products = new FineMoments[plan.Calendar.Weathers.Length];

    private double weightedPerfect;
    private double weightedPerfectSquares;
    private int savingYears;

    /// <summary>Kish's effective sample size of perfect capacity's yearly savings. 0 if it saves nothing.</summary>
    public double EffectiveYears => weightedPerfect > 0 ? Math.Pow(weightedPerfect, 2) / weightedPerfectSquares : 0;

    public void Add(Weather weather, double savedMwh, double perfectMwh)
    {
        saved[weather.Index] += FineMoments.Of(savedMwh);
        perfect[weather.Index] += FineMoments.Of(perfectMwh);
        products[weather.Index] += FineMoments.Of(savedMwh * perfectMwh);
        double weighted = strata.WeightOf(weather.Index) * perfectMwh;
        weightedPerfect += weighted;
        weightedPerfectSquares += weighted * weighted;
        savingYears += Math.Abs(savedMwh) > RoundOffShare * perfectMwh ? 1 : 0;
    }

    /// <summary>The interval is by the delta method, with Student's t since a few large years can dominate.</summary>
    public (double Value, double Lower, double Upper) Find()
    {
        static ByWeather Of(FineMoments[] sums) => (weather, years) => sums[weather].Estimate(years);

        var ratio = strata.Ratio(Of(saved), Of(perfect), Of(products));
        if (strata.IsExact)
        {
            return (ratio.Mean, ratio.Mean, ratio.Mean);
        }

        double years = Math.Max(FewestYears, EffectiveYears);
        double error = ratio.StandardError * Math.Sqrt(years / (years - 1));
        double halfWidth = Estimate.StudentQuantile((int)years) * error;
        double unseen = savingYears < FewSavings ? UnseenDays.MissedLossLimit / years : 0;
        double lower = ratio.Mean - halfWidth;
        double upper = ratio.Mean + Math.Max(halfWidth, unseen);

        // A weather year that was left out could have most of the risk, and any rating in it.
        return strata.Missing.Length > 0
            ? (ratio.Mean, Math.Min(0, lower), Math.Max(1, upper))
            : (ratio.Mean, lower, upper);
    }
}
