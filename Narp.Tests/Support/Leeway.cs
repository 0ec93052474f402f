namespace Narp.Tests.Support;

/// <summary>How far round-off may take a figure from its exact value.</summary>
internal static class Leeway
{
    /// <summary>For small figures that are only added and multiplied.</summary>
    public const double OfSums = 1e-9;

    /// <summary>For figures that come from linear programs or from long sums.</summary>
    public const double OfSolver = 1e-6;

    /// <summary>For figures of any size, in percent.</summary>
    public const double Percent = 1e-7;
}
