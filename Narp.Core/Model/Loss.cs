namespace Narp.Core.Model;

/// <summary>Unserved load at one place (an area, or the pool) in one step at one forecast level.</summary>
internal readonly record struct Loss(int Step, int Level, int Place, double Mw, LossCause LossCause)
{
    /// <summary>A smaller shortfall is round-off, and does not count as a loss.</summary>
    public const double SmallestMw = 1e-6;
}
