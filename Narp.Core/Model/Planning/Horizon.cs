namespace Narp.Core;

/// <summary>The span that a study's indices cover, on average over its weather years.</summary>
public readonly record struct Horizon(double Hours)
{
    /// <summary>A mean year, of 365.25 days.</summary>
    private const double HoursInYear = 8766;

    /// <summary>Years of 52 weeks and leap years are both within this of the mean.</summary>
    private const double ToleranceHours = 48;

    /// <summary>Whether it is shorter than a year.</summary>
    public bool IsShort => Hours < HoursInYear - ToleranceHours;

    public bool IsOneYear => !IsShort && Years == 1;

    /// <summary>The divisor that annualises an index. A short horizon is taken to hold all of a year's risk.</summary>
    public double Years
    {
        get
        {
            double whole = Math.Max(1, Math.Round(Hours / HoursInYear));
            bool isWhole = Math.Abs(Hours - (whole * HoursInYear)) <= whole * ToleranceHours;
            return IsShort || isWhole ? whole : Hours / HoursInYear;
        }
    }

    /// <summary>Whether two horizons are within two days of each other, so that a leap day does not matter.</summary>
    internal bool IsNear(Horizon other) => Math.Abs(Hours - other.Hours) <= ToleranceHours;

    internal string InWords => Hours == 1 ? "1 hour" : Invariant($"{Hours:#,0.##} hours");
}
