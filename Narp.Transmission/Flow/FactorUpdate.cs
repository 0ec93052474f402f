using Narp.Transmission.Arrays;
using Narp.Transmission.Grids;

namespace Narp.Transmission.Flow;

/// <summary>A low-rank correction of angles from the usual inverse, for ties not in their usual states.</summary>
/// <remarks>
/// This saves inverting the matrix again. The Woodbury identity is exact, and the update is refused if its pivots would
/// magnify round-off too much. It always starts from the inverse for the usual tie states, so errors never build up
/// from step to step and the answer depends on this step's ties alone.
/// </remarks>
internal sealed class FactorUpdate(Grid grid)
{
    /// <summary>Guards against cancellation in a pivot, as when a strong tie opens beside weak ones.</summary>
    private const double AmplificationLimit = 1e4;

    // With more changed ties than this for each area, plus the allowance, inverting afresh is cheaper.
    private const int ChangeLimitPerArea = 2;
    private const int ChangeAllowance = 16;

    private readonly int[] changed = new int[grid.TieCount];
    private readonly double[] work = new double[grid.TieCount];
    private readonly double[] inversePivots = new double[grid.TieCount];

    /// <summary>The upper triangle of a symmetric matrix, with a row and a column for each changed tie.</summary>
    private double[] coupling = [];
    private int count;

    /// <summary>The factor by which the update's pivots magnify round-off.</summary>
    public double Amplification { get; private set; }

    /// <summary>An estimate of the most that the update adds to any angle, for each MW injected.</summary>
    public double AddedAngle { get; private set; }

    public void Clear()
    {
        count = 0;
        Amplification = 0;
        AddedAngle = 0;
    }

    /// <summary>Returns false when inverting afresh is cheaper, or more accurate.</summary>
    public bool TryPrepare(ReadOnlySpan<double> susceptances)
    {
        Clear();
        FindChangedTies(susceptances);
        if (count > (ChangeLimitPerArea * grid.AreaCount) + ChangeAllowance)
        {
            Clear();
            return false;
        }

        FactorCoupling(susceptances);
        if (Amplification <= AmplificationLimit)
        {
            return true;
        }

        Clear();
        return false;
    }

    public void Apply(Span<double> angles)
    {
        for (int row = 0; row < count; row++)
        {
            work[row] = angles[grid.From[changed[row]]] - angles[grid.To[changed[row]]];
        }

        Solve();
        for (int row = 0; row < count; row++)
        {
            RowOperations.AddMultiple(angles, UsualRow(grid.From[changed[row]]), -work[row]);
            RowOperations.AddMultiple(angles, UsualRow(grid.To[changed[row]]), work[row]);
        }
    }

    private ReadOnlySpan<double> UsualRow(int area) => grid.Factors.Usual.AsSpan(area * grid.AreaCount, grid.AreaCount);

    private Span<double> RightOfDiagonal(int row) => coupling.AsSpan((row * count) + row + 1, count - row - 1);

    private void FindChangedTies(ReadOnlySpan<double> susceptances)
    {
        double[] usual = grid.Factors.UsualSusceptances;
        for (int tie = 0; tie < usual.Length; tie++)
        {
            if (susceptances[tie] != usual[tie])
            {
                changed[count] = tie;
                count++;
            }
        }
    }

    private void FactorCoupling(ReadOnlySpan<double> susceptances)
    {
        double[] usual = grid.Factors.UsualSusceptances;
        ScratchArray.EnsureLength(ref coupling, count * count);
        for (int row = 0; row < count; row++)
        {
            FillRow(row, susceptances[changed[row]] - usual[changed[row]]);
        }

        Eliminate();
        for (int row = 0; row < count; row++)
        {
            MeasureRoundOff(row, susceptances[changed[row]] - usual[changed[row]]);
        }
    }

    private void FillRow(int row, double change)
    {
        ReadOnlySpan<double> from = UsualRow(grid.From[changed[row]]);
        ReadOnlySpan<double> to = UsualRow(grid.To[changed[row]]);
        for (int column = row; column < count; column++)
        {
            int start = grid.From[changed[column]];
            int end = grid.To[changed[column]];
            coupling[(row * count) + column] = from[start] - from[end] - to[start] + to[end];
        }

        coupling[(row * count) + row] += 1 / change;
    }

    private void MeasureRoundOff(int row, double change)
    {
        int from = grid.From[changed[row]];
        int to = grid.To[changed[row]];
        double largestTerm = UsualRow(from)[from] + UsualRow(to)[to];
        double reactance = coupling[(row * count) + row] - (1 / change);
        Amplification = Math.Max(Amplification, largestTerm * Math.Abs(inversePivots[row]));
        AddedAngle += reactance * reactance * Math.Max(0, -inversePivots[row]);
    }

    // No pivoting is needed: each leading minor belongs to a connected network, so none is singular.
    private void Eliminate()
    {
        for (int pivot = 0; pivot < count; pivot++)
        {
            inversePivots[pivot] = 1 / coupling[(pivot * count) + pivot];
            for (int row = pivot + 1; row < count; row++)
            {
                var source = coupling.AsSpan((pivot * count) + row, count - row);
                var target = coupling.AsSpan((row * count) + row, count - row);
                RowOperations.AddMultiple(target, source, -source[0] * inversePivots[pivot]);
            }
        }
    }

    private void Solve()
    {
        for (int row = 0; row < count; row++)
        {
            var later = work.AsSpan(row + 1, count - row - 1);
            RowOperations.AddMultiple(later, RightOfDiagonal(row), -work[row] * inversePivots[row]);
        }

        for (int row = count - 1; row >= 0; row--)
        {
            double sum = work[row];
            var right = RightOfDiagonal(row);
            for (int offset = 0; offset < right.Length; offset++)
            {
                sum -= right[offset] * work[row + 1 + offset];
            }

            work[row] = sum * inversePivots[row];
        }
    }
}
