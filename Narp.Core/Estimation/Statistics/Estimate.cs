using MathNet.Numerics.Distributions;

namespace Narp.Core;

/// <summary>A mean over the simulated years and its standard error, which is 0 for an exact result.</summary>
public readonly record struct Estimate(double Mean, double StandardError)
{
    /// <summary>The half-width of a 95% interval, in standard errors.</summary>
    public const double Z95 = 1.959963984540054;

    private const double UpperEndProbability = 0.975;

    /// <summary>A ratio's variance below this share of the terms that cancel in it is round-off.</summary>
    private const double RoundOffShare = 1e-8;

    /// <summary>The lower end of the 95% interval of an index, which cannot be negative.</summary>
    public double Lower => Math.Max(0, Mean - HalfWidth);

    /// <summary>
    /// The upper end of the 95% interval. For a count of days in a run that saw none, it is an upper confidence bound
    /// on what the run could have missed.
    /// </summary>
    public double Upper => UnseenBound > 0 ? UnseenBound : Mean + HalfWidth;

    internal double UnseenBound { get; init; }

    /// <summary>How far the interval's half-width exceeds <see cref="Z95"/>, in standard errors.</summary>
    private double Widening { get; init; }

    private double HalfWidth => (Z95 + Widening) * StandardError;

    /// <summary>The half-width of a 95% Student's t interval from this many years, in standard errors.</summary>
    internal static double StudentQuantile(int years) =>
        years < 2 ? Z95 : StudentT.InvCDF(0, 1, freedom: years - 1, UpperEndProbability);

    /// <summary>A figure for a message, to this many significant digits and with no exponent.</summary>
    internal static string Shown(double value, int digits)
    {
        var culture = CultureInfo.InvariantCulture;
        return double.Parse(value.ToString($"G{digits}", culture), culture).ToString("#,0.############", culture);
    }

    /// <summary>The same estimate, with an interval whose half-width is this many standard errors.</summary>
    internal Estimate Within(double errors) => this with { Widening = errors - Z95 };

    internal Estimate OrBound(double unseenBound) => Mean == 0 ? this with { UnseenBound = unseenBound } : this;

    internal Estimate AtMost(double highest) => Mean > highest ? this with { Mean = highest } : this;

    internal Estimate Complement() => this with { Mean = 1 - Mean };

    internal Estimate Times(double factor) =>
        this with
        {
            Mean = Mean * factor,
            StandardError = StandardError * Math.Abs(factor),
            UnseenBound = UnseenBound * factor,
        };

    internal static Estimate Of(ReadOnlySpan<double> values)
    {
        if (values.IsEmpty)
        {
            return default;
        }

        // Measured from the first value, so that equal values have exactly that mean.
        double sum = 0;
        foreach (double value in values)
        {
            sum += value - values[0];
        }

        double mean = values[0] + (sum / values.Length);
        double squares = 0;
        foreach (double value in values)
        {
            squares += (value - mean) * (value - mean);
        }

        double error = values.Length < 2 ? 0 : Math.Sqrt(squares / (values.Length - 1) / values.Length);
        return new(mean, error);
    }

    /// <summary>
    /// The ratio of two means over the same years, with its standard error by the delta method. It is 0 if the
    /// denominator is 0.
    /// </summary>
    internal static Estimate Ratio(Estimate top, Estimate bottom, double meanProduct, int years)
    {
        if (bottom.Mean == 0)
        {
            return default;
        }

        double ratio = top.Mean / bottom.Mean;
        double covariance = years < 2 ? 0 : (meanProduct - (top.Mean * bottom.Mean)) / (years - 1);
        double separate = Math.Pow(top.StandardError, 2) + Math.Pow(ratio * bottom.StandardError, 2);
        double variance = separate - (2 * ratio * covariance);
        bool isConstant = variance < RoundOffShare * separate || separate == 0;
        return new(ratio, isConstant ? 0 : Math.Sqrt(variance) / bottom.Mean);
    }
}
