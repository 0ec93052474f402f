using System.Collections.Concurrent;
using MathNet.Numerics.Distributions;

namespace Narp.Core;

/// <summary>A mean over the simulated years and its standard error, which is 0 for an exact result.</summary>
public readonly record struct Estimate(double Mean, double StandardError)
{
    /// <summary>The half-width of a 95% interval, in standard errors.</summary>
    public const double Z95 = 1.959963984540054;

    private const double UpperEndProbability = 0.975;

    /// <summary>Degrees of freedom are rounded down to two digits, so that few quantiles are ever worked out.</summary>
    private const int MostExactFreedom = 99;

    private static readonly ConcurrentDictionary<int, double> StudentQuantiles = [];

    /// <summary>The lower end of the 95% interval of an index, which cannot be negative.</summary>
    public double Lower => Bounds?.Lower ?? Math.Max(0, Mean - HalfWidth);

    /// <summary>
    /// The upper end of the 95% interval. For the main indices it allows for losses that the run may have missed, so it
    /// is further from the mean than the lower end.
    /// </summary>
    public double Upper => Bounds?.Upper ?? Mean + HalfWidth;

    /// <summary>The degrees of freedom of Student's t interval, or 0 for a normal one.</summary>
    internal int Freedom { get; init; }

    internal double HalfWidth => StandardError == 0 ? 0 : StudentQuantile(Freedom + 1) * StandardError;

    /// <summary>An interval that replaces the symmetric one.</summary>
    private (double Lower, double Upper)? Bounds { get; init; }

    /// <summary>The half-width of a 95% Student's t interval from this many years, in standard errors.</summary>
    internal static double StudentQuantile(int years)
    {
        int unit = 1;
        while ((years - 1) / unit > MostExactFreedom)
        {
            unit *= 10;
        }

        static double Find(int freedom) => StudentT.InvCDF(0, 1, freedom, UpperEndProbability);

        return years < 2 ? Z95 : StudentQuantiles.GetOrAdd((years - 1) / unit * unit, Find);
    }

    /// <summary>A figure for a message, to this many significant digits and with no exponent.</summary>
    internal static string Shown(double value, int digits)
    {
        var culture = CultureInfo.InvariantCulture;
        return double.Parse(value.ToString($"G{digits}", culture), culture).ToString("#,0.############", culture);
    }

    internal Estimate Between(double lower, double upper) => this with { Bounds = (lower, upper) };

    /// <summary>If nothing was seen, its interval reaches up to this bound on what the run could have missed.</summary>
    internal Estimate OrBound(double unseenBound) => Mean == 0 && unseenBound > 0 ? Between(0, unseenBound) : this;

    internal Estimate AtMost(double highest)
    {
        if (Bounds is null)
        {
            return this with { Mean = Math.Min(Mean, highest) };
        }

        return Between(Math.Min(Lower, highest), Math.Min(Upper, highest)) with
        {
            Mean = Math.Min(Mean, highest),
        };
    }

    internal Estimate Complement() => this with { Mean = 1 - Mean };

    /// <param name="factor">At least 0.</param>
    internal Estimate Times(double factor) =>
        this with
        {
            Mean = Mean * factor,
            StandardError = StandardError * factor,
            Bounds = Bounds is null ? null : (Lower * factor, Upper * factor),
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
}
