namespace Narp.Transmission.Grids;

/// <summary>A tie between two areas.</summary>
/// <param name="Susceptances">One for each state of the tie; 0 means that the tie is open.</param>
/// <param name="UsualState">The most probable of the states in which the tie is closed.</param>
internal sealed record Branch(int From, int To, double[] Susceptances, int UsualState);
