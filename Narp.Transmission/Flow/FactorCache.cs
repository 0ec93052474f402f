using MathNet.Numerics.Providers.LinearAlgebra;

namespace Narp.Transmission;

/// <summary>
/// Inverse susceptance matrices. A small network keeps one for each combination of tie states met. Whether it does depends
/// on the network alone, never on what was met before, so that every thread computes the same bits.
/// </summary>
internal sealed class FactorCache
{
    private const double MemoryBoundBytes = 16 << 20;

    private readonly Grid grid;
    private readonly double[]?[] byCombination;

    public FactorCache(Grid grid)
    {
        this.grid = grid;
        UsualSusceptances = [.. grid.Ties.Select(tie => tie.Susceptances[tie.UsualState])];
        Usual = Invert(UsualSusceptances);
        double combinations = grid.Ties.Aggregate(1.0, (product, tie) => product * tie.Susceptances.Length);
        byCombination = new double[
            combinations * sizeof(double) * (Usual.Length + 4) <= MemoryBoundBytes ? (int)combinations : 0
        ][];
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
        if (Volatile.Read(ref byCombination[key]) is not { } inverse)
        {
            Volatile.Write(ref byCombination[key], inverse = Invert(susceptances));
        }

        return inverse;
    }

    /// <summary>The first area of each connected group is its reference: its row and column are zero.</summary>
    public double[] Invert(ReadOnlySpan<double> susceptances)
    {
        int size = grid.AreaCount;
        double[] matrix = new double[size * size];
        double[] inverse = new double[size * size];
        var groups = new DisjointSets(size);
        for (int tie = 0; tie < grid.TieCount; tie++)
        {
            if (susceptances[tie] > 0)
            {
                groups.Join(grid.From[tie], grid.To[tie]);
            }
        }

        for (int tie = 0; tie < grid.TieCount; tie++)
        {
            int from = grid.From[tie];
            int to = grid.To[tie];
            matrix[(from * size) + from] += susceptances[tie];
            matrix[(to * size) + to] += susceptances[tie];
            if (groups.Find(from) != from && groups.Find(to) != to)
            {
                matrix[(to * size) + from] = matrix[(from * size) + to] -= susceptances[tie];
            }
        }

        for (int area = 0; area < size; area++)
        {
            (groups.Find(area) == area ? matrix : inverse)[(area * size) + area] = 1;
        }

        ManagedLinearAlgebraProvider.Instance.CholeskyFactor(matrix, size);
        ManagedLinearAlgebraProvider.Instance.CholeskySolveFactored(matrix, size, inverse, size);
        return inverse;
    }
}
