namespace Narp.Transmission.Grids;

/// <summary>A tie between two areas.</summary>
/// <param name="Susceptances">One for each state; 0 is open.</param>
/// <param name="UsualState">The closed state that it is most often in.</param>
internal sealed record Branch(int From, int To, double[] Susceptances, int UsualState);
