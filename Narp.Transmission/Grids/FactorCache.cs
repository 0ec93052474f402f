using MathNet.Numerics.Providers.LinearAlgebra;
using Narp.Transmission.Arrays;

namespace Narp.Transmission.Grids;

/// <summary>Inverse susceptance matrices. A small network caches one for each combination of tie states.</summary>
/// <remarks>
/// Reuse is safe because the tie states alone decide the matrix. Whether inverses are cached depends only on the
/// network's size, never on earlier steps, so every thread computes bit-identical results.
/// </remarks>
internal sealed class FactorCache
{
    private const double MemoryLimitBytes = 16 << 20;

    /// <summary>An array's header, and the reference to it.</summary>
    private const double OverheadBytes = 32;

    private readonly Grid grid;
    private readonly double[]?[] byCombination;

    public FactorCache(Grid grid)
    {
        this.grid = grid;
        UsualSusceptances = [.. grid.Ties.Select(tie => tie.Susceptances[tie.UsualState])];
        Usual = Invert(UsualSusceptances);

        double combinations = grid.Ties.Aggregate(1.0, (product, tie) => product * tie.Susceptances.Length);
        double bytesEach = ((double)Usual.Length * sizeof(double)) + OverheadBytes;
        int slots = combinations * bytesEach <= MemoryLimitBytes ? (int)combinations : 0;
        byCombination = new double[slots][];
    }

    public double[] UsualSusceptances { get; }

    /// <summary>The inverse with every tie in its usual state.</summary>
    public double[] Usual { get; }

    /// <summary>The inverse for these states, or null if the network has too many combinations to keep.</summary>
    public double[]? Find(ReadOnlySpan<byte> states, ReadOnlySpan<double> susceptances)
    {
        if (byCombination.Length == 0)
        {
            return null;
        }

        int key = 0;
        for (int tie = 0; tie < states.Length; tie++)
        {
            key = (key * grid.Ties[tie].Susceptances.Length) + states[tie];
        }

        // Two threads may both fill a slot, with equal values.
        double[]? inverse = Volatile.Read(ref byCombination[key]);
        if (inverse is null)
        {
            inverse = Invert(susceptances);
            Volatile.Write(ref byCombination[key], inverse);
        }

        return inverse;
    }

    /// <summary>Each connected group's first area is its reference bus, whose row and column are zero.</summary>
    public double[] Invert(ReadOnlySpan<double> susceptances)
    {
        int size = grid.AreaCount;
        var groups = ConnectedGroups(susceptances);
        double[] matrix = SusceptanceMatrix(susceptances, groups);

        // The solver turns the identity into the inverse. A reference's equation says that its angle is zero.
        double[] inverse = new double[size * size];
        for (int area = 0; area < size; area++)
        {
            int diagonal = (area * size) + area;
            if (IsReference(area, groups))
            {
                matrix[diagonal] = 1;
            }
            else
            {
                inverse[diagonal] = 1;
            }
        }

        ManagedLinearAlgebraProvider.Instance.CholeskyFactor(matrix, size);
        ManagedLinearAlgebraProvider.Instance.CholeskySolveFactored(matrix, size, inverse, size);
        return inverse;
    }

    private static bool IsReference(int area, DisjointSets groups) => groups.Find(area) == area;

    private DisjointSets ConnectedGroups(ReadOnlySpan<double> susceptances)
    {
        var groups = new DisjointSets(grid.AreaCount);
        for (int tie = 0; tie < grid.TieCount; tie++)
        {
            if (susceptances[tie] > 0)
            {
                groups.Join(grid.From[tie], grid.To[tie]);
            }
        }

        return groups;
    }

    private double[] SusceptanceMatrix(ReadOnlySpan<double> susceptances, DisjointSets groups)
    {
        int size = grid.AreaCount;
        double[] matrix = new double[size * size];
        for (int tie = 0; tie < grid.TieCount; tie++)
        {
            int from = grid.From[tie];
            int to = grid.To[tie];
            matrix[(from * size) + from] += susceptances[tie];
            matrix[(to * size) + to] += susceptances[tie];
            if (!IsReference(from, groups) && !IsReference(to, groups))
            {
                matrix[(from * size) + to] -= susceptances[tie];
                matrix[(to * size) + from] = matrix[(from * size) + to];
            }
        }

        return matrix;
    }
}
