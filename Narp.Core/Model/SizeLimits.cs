namespace Narp.Core.Model;

/// <summary>Limits on the size of a study, which keep memory and run time within reason.</summary>
internal static class SizeLimits
{
    public const int Areas = 1_000;
    public const int Units = 200_000;
    public const int Ties = 10_000;

    /// <summary>The most rows in any other table.</summary>
    public const int OtherRows = 100_000;

    public const int Steps = 2_000_000;
    public const long SeriesValues = 200_000_000;
    public const int Years = 100_000_000;
    public const double Mw = 1e9;
    public const double StoredMwh = 1e12;
    public const int TieStates = 6;
    public const int ForecastLevels = 1_000;

    /// <summary>A larger multiplier is probably a percentage written without the % sign.</summary>
    public const double LoadMultiplier = 10;
}
