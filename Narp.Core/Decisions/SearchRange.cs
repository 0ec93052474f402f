namespace Narp.Core.Decisions;

/// <summary>Where a search starts, its first stride, and how far it may go.</summary>
internal readonly record struct SearchRange(double StartMw, double StrideMw, double LowestMw, double HighestMw)
{
    public double Clamp(double mw) => Math.Clamp(mw, LowestMw, HighestMw);
}
