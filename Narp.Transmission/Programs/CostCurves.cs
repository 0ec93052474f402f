using System.Runtime.CompilerServices;
using Narp.Transmission.Arrays;

namespace Narp.Transmission.Programs;

/// <summary>A convex, piecewise linear cost for each variable. Piece k runs from point k to point k + 1.</summary>
/// <remarks>Sentinel pieces bound each curve: slope minus infinity before it, and plus infinity after it.</remarks>
internal sealed class CostCurves
{
    private double[] points = [];
    private double[] slopes = [];
    private int[] firstPieces = [];
    private int length;

    public int Count { get; private set; }

    public double[] Points => points;

    public double[] Slopes => slopes;

    public int FirstPiece(int curve) => firstPieces[curve];

    public void Clear()
    {
        length = 0;
        Count = 0;
    }

    /// <summary>Starts the next curve at its lowest value.</summary>
    /// <param name="mostPieces">The most pieces that the curve will be given.</param>
    public void Start(double lowest, int mostPieces)
    {
        ScratchArray.EnsureLength(ref points, length + mostPieces + 2);
        ScratchArray.EnsureLength(ref slopes, length + mostPieces + 2);
        ScratchArray.EnsureLength(ref firstPieces, Count + 1);
        points[length] = double.NegativeInfinity;
        slopes[length] = double.NegativeInfinity;
        points[length + 1] = lowest;
        slopes[length + 1] = double.PositiveInfinity;
        firstPieces[Count] = length + 1;
        length += 2;
        Count++;
    }

    /// <summary>Extends the last curve to a higher value. The slope may not be below the previous piece's.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Extend(double highest, double slope)
    {
        if (slopes[length - 2] == slope)
        {
            points[length - 1] = highest;
            return;
        }

        slopes[length - 1] = slope;
        points[length] = highest;
        slopes[length] = double.PositiveInfinity;
        length++;
    }

    /// <summary>The piece that has slope 0, or else the first with a higher one.</summary>
    public int CheapestPiece(int curve)
    {
        int piece = firstPieces[curve];
        while (slopes[piece] < 0)
        {
            piece++;
        }

        return piece;
    }
}
