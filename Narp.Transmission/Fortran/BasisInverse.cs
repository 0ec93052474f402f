using Narp.Transmission.Arrays;

namespace Narp.Transmission.Fortran;

/// <summary>
/// The inverse of the basis of <see cref="FortranSimplex"/>, stored by columns, and the rows' dual prices. As in that
/// class, each formula is written to round as the Fortran's does: do not rearrange any.
/// </summary>
internal sealed class BasisInverse
{
    private double[] entries = [];
    private double[] prices = [];
    private int size;

    public Span<double> Prices => prices.AsSpan(0, size);

    public Span<double> Column(int column) => entries.AsSpan(column * size, size);

    public void SetToIdentity(int rows)
    {
        size = rows;
        ScratchArray.EnsureLength(ref entries, size * size);
        ScratchArray.EnsureLength(ref prices, size);
        Array.Clear(entries, 0, size * size);
        for (int row = 0; row < size; row++)
        {
            Column(row)[row] = 1;
        }
    }

    /// <summary>Adds to the prices what the cost of one row's basic variable contributes.</summary>
    public void AddToPrices(int row, double cost)
    {
        for (int column = 0; column < size; column++)
        {
            prices[column] += cost * entries[(column * size) + row];
        }
    }

    /// <param name="entering">The entering column, expressed in the old basis. It is overwritten.</param>
    public void Pivot(int pivotRow, Span<double> entering, double reducedCost)
    {
        double pivot = entering[pivotRow];
        RowOperations.Divide(entering, pivot);
        for (int index = 0; index < size; index++)
        {
            var column = Column(index);
            double entry = column[pivotRow];
            if (entry != 0)
            {
                RowOperations.AddMultiple(column, entering, -entry);
                column[pivotRow] = entry / pivot;
                prices[index] += reducedCost * column[pivotRow];
            }
        }
    }
}
