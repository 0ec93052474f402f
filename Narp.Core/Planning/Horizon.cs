namespace Narp.Core;

/// <summary>The span that a study's indices cover, on average over its weather years.</summary>
public readonly record struct Horizon(double Hours)
{
    private const double HoursInYear = 8766;

    /// <summary>Years of 52 weeks and leap years are both within this of the mean.</summary>
    private const double HoursOff = 48;

    /// <summary>Whether it is shorter than a year.</summary>
    public bool IsShort => Hours < HoursInYear - HoursOff;

    public bool IsOneYear => !IsShort && Years == 1;

    /// <summary>What an index is divided by to be one for a year. A shorter horizon is taken to hold all of a year's risk.</summary>
    public double Years
    {
        get
        {
            double whole = Math.Max(1, Math.Round(Hours / HoursInYear));
            return IsShort || Math.Abs(Hours - (whole * HoursInYear)) <= whole * HoursOff ? whole : Hours / HoursInYear;
        }
    }
}
