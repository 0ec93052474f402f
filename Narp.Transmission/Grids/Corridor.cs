namespace Narp.Transmission.Grids;

/// <summary>All the ties between one pair of areas.</summary>
internal sealed record Corridor(int From, int To, int[] Ties);
