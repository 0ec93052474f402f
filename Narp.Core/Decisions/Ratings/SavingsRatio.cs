using Narp.Core.Estimation;

namespace Narp.Core.Decisions.Ratings;

/// <summary>A ratio estimator: an increment's saved energy over perfect capacity's, from paired years.</summary>
internal sealed class SavingsRatio
{
    /// <summary>With a saving in fewer years than this, their spread says little.</summary>
    private const int FewSavings = 10;

    /// <summary>A saving below this share of perfect capacity's is round-off.</summary>
    private const double RoundOffShare = 1e-5;

    /// <summary>Student's distribution needs one degree of freedom.</summary>
    private const int FewestYears = 2;

    private double saved;
    private double savedSquares;
    private double perfect;
    private double perfectSquares;
    private double products;
    private int savingYears;

    public double Value => saved / perfect;

    /// <summary>Kish's effective sample size of perfect capacity's yearly savings. 0 if it saves nothing.</summary>
    public double EffectiveYears => perfect > 0 ? perfect * perfect / perfectSquares : 0;

    public void Add(double savedMwh, double perfectMwh)
    {
        saved += savedMwh;
        savedSquares += savedMwh * savedMwh;
        perfect += perfectMwh;
        perfectSquares += perfectMwh * perfectMwh;
        products += savedMwh * perfectMwh;
        savingYears += Math.Abs(savedMwh) > RoundOffShare * perfectMwh ? 1 : 0;
    }

    /// <summary>The 95% interval by the delta method, with Student's t since a few large years can dominate.</summary>
    public (double Lower, double Upper) Interval()
    {
        double years = Math.Max(FewestYears, EffectiveYears);
        double residuals = savedSquares - (2 * Value * products) + (Value * Value * perfectSquares);
        double error = Math.Sqrt(Math.Max(0, residuals) * years / (years - 1)) / perfect;
        double halfWidth = Estimate.StudentQuantile((int)years) * error;
        double unseen = savingYears < FewSavings ? UnseenDays.MissedLossLimit / years : 0;
        return (Value - halfWidth, Value + Math.Max(halfWidth, unseen));
    }
}
