namespace Narp.Core.Sampling;

/// <summary>A further course of events that a year needs, whose draws have nothing to do with the year's own.</summary>
/// <remarks>The numbers key those draws.</remarks>
internal enum Trajectory
{
    CommonPath = 0,
    WarmUp = 1,
}
