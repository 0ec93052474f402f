namespace Narp.Core.Model;

/// <summary>The largest study that narp accepts. Each keeps memory or time within reason.</summary>
internal static class SizeLimits
{
    public const int Areas = 1_000;
    public const int Units = 200_000;
    public const int Ties = 10_000;

    /// <summary>For each other table.</summary>
    public const int OtherRows = 100_000;

    public const int Steps = 2_000_000;
    public const long SeriesValues = 200_000_000;
    public const int Years = 100_000_000;
    public const double Mw = 1e9;
    public const double StoredMwh = 1e12;
    public const int TieStates = 6;
    public const int ForecastLevels = 1_000;

    /// <summary>A larger one is more likely a percentage without its sign.</summary>
    public const double LoadMultiplier = 10;
}
