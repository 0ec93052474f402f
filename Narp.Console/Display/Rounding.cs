namespace Narp.Console.Display;

/// <summary>
/// The decimal place to which the summaries and the pages show a figure and its interval. A sampled figure ends at the
/// first digit of its standard error, or at the second if the first is 1 or 2.
/// </summary>
/// <param name="Decimals">Negative for tens, hundreds and so on.</param>
internal readonly record struct Rounding(int Decimals)
{
    private const double AssumedRelativeError = 0.1;

    /// <summary>No figure has more significant digits, unless a limit calls for them.</summary>
    private const int MostDigits = 7;

    private const int ExactDigits = 4;
    private const int MostDecimals = 12;

    /// <summary>A standard error comes to between this many units of the last digit, and ten times that.</summary>
    private const double LeastErrorUnits = 3;

    /// <summary>As in a verdict, a figure is not above a limit that it exceeds only by round-off.</summary>
    private const double RoundOffShare = 1e-9;

    /// <summary>An exact figure, to four significant digits or to whole units.</summary>
    public static string Figure(double value) => Of(value, error: 0).Show(value);

    /// <summary>An estimate and its standard error, for a table.</summary>
    public static string Figure(Estimate estimate, bool isChange = false)
    {
        var (mean, error) = estimate;
        var rounding = Of(mean, error, MostDigits);
        string shown = isChange ? rounding.Signed(mean) : rounding.Show(mean);
        return error > 0 ? $"{shown} +/- {rounding.Show(error)}" : shown;
    }

    /// <param name="error">The standard error; 0 for an exact figure.</param>
    public static Rounding Of(double value, double error, int exactDigits = ExactDigits) =>
        error > 0
            ? ToError(error, ToDigits(Math.Max(Math.Abs(value), error), MostDigits).Decimals)
            : ToDigits(value, exactDigits);

    /// <summary>For a figure with a 95% interval. It adds digits where rounding would cross a limit.</summary>
    public static Rounding OfInterval(double value, double lower, double upper, params IEnumerable<double> limits)
    {
        // Where no loss was seen, the upper bound comes from a formula, and is exact.
        var rounding = value > lower ? Of(value, ErrorOf(value, lower, upper)) : Of(upper, error: 0);
        while (rounding.Decimals < MostDecimals && limits.Any(limit => rounding.Misleads(value, lower, upper, limit)))
        {
            rounding = new Rounding(rounding.Decimals + 1);
        }

        return rounding;
    }

    /// <param name="exactDecimals">The decimals of an exact figure, and the most that a sampled one gets.</param>
    public static Rounding ToError(double error, int exactDecimals) =>
        new((int)Math.Min(exactDecimals, -Math.Floor(Math.Log10(error / LeastErrorUnits))));

    /// <summary>The standard error behind a 95% interval, whose upper side is wider if losses are few.</summary>
    public static double ErrorOf(double value, double lower, double upper) =>
        (value > lower ? value - lower : upper - value) / Estimate.Z95;

    /// <summary>An error for a figure that has no estimate of one. It leaves two or three digits.</summary>
    /// <param name="years">How many were simulated; 0 for an exact figure.</param>
    public static double AssumedError(double value, int years) =>
        years > 0 ? AssumedRelativeError * Math.Abs(value) : 0;

    public string Show(double value) =>
        value == 0 ? "0" : Round(value).ToString($"N{Math.Max(0, Decimals)}", CultureInfo.InvariantCulture);

    /// <summary>Rounds up if the direction is 1, down if it is -1, and to the nearest if it is 0.</summary>
    public string ShowToward(double value, int direction)
    {
        bool fallsShort = direction * (value - Round(value)) > RoundOffShare * Math.Abs(value);
        return Show(fallsShort ? Round(value) + (direction * Math.Pow(10, -Decimals)) : value);
    }

    /// <summary>A change keeps its sign even if it rounds to 0, to show whether its interval crosses 0.</summary>
    public string Signed(double value) => Invariant($"{Math.Sign(value):+;-;''}{Show(Math.Abs(value))}");

    public string Percent(double share) => new Rounding(Decimals - 2).Show(100 * share) + "%";

    private static Rounding ToDigits(double value, int digits)
    {
        double decimals = value == 0 ? 0 : digits - 1 - Math.Floor(Math.Log10(Math.Abs(value)));
        return new Rounding((int)Math.Clamp(decimals, 0, MostDecimals));
    }

    // The bounds decide a verdict. The value may round down to the limit, but must not round past it.
    private bool Misleads(double value, double lower, double upper, double limit)
    {
        bool IsAbove(double figure) => figure > limit * (1 + RoundOffShare);

        bool movesBound = IsAbove(Round(lower)) != IsAbove(lower) || IsAbove(Round(upper)) != IsAbove(upper);
        return movesBound || (IsAbove(value) ? Round(value) < limit : IsAbove(Round(value)));
    }

    // Formatting rounds the exact value, which Math.Round to decimals does not. Adding 0 turns -0 into 0.
    private double Round(double value)
    {
        double unit = Math.Pow(10, Math.Max(0, -Decimals));
        string units = (value / unit).ToString($"F{Math.Max(0, Decimals)}", CultureInfo.InvariantCulture);
        return (unit * double.Parse(units, CultureInfo.InvariantCulture)) + 0.0;
    }
}
