namespace Narp.Core.Sampling;

/// <summary>An extra outage history that a simulated year needs, drawn independently of the year's own.</summary>
/// <remarks>The members' values are part of the random keys, so changing them changes results.</remarks>
internal enum Trajectory
{
    CommonPath = 0,
    WarmUp = 1,
}
