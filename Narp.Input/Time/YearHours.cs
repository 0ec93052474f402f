namespace Narp.Input.Time;

/// <summary>The lengths that count as a year of load.</summary>
internal static class YearHours
{
    public const int FiftyTwoWeeks = 8736;
    public const int Common = 8760;
    public const int Leap = 8784;

    public static bool IsYear(double hours) => hours is FiftyTwoWeeks or Common or Leap;
}
