using Narp.Transmission.Programs;

namespace Narp.Transmission.Dispatching;

/// <summary>Among a solved program's optima, finds the one that uses the offers of one kind most evenly.</summary>
/// <remarks>
/// An offer's share is the MW taken over its limit. Shares are minimised lexicographically: each round minimises the
/// highest share among the offers that are still free, then fixes the offers that cannot go below that share.
/// </remarks>
internal sealed class FairProgram(OfferProgram network)
{
    /// <summary>A smaller price is round-off.</summary>
    private const double SmallestPrice = 1e-9;

    /// <summary>
    /// An offer counts as binding if its weighted dual exceeds this fraction of the largest. Others wait a round.
    /// </summary>
    private const double BindingFraction = 1e-3;

    private readonly LinearProgram program = network.Program;
    private readonly List<int> free = [];

    public void Share(Offers offers, OfferKind kind)
    {
        RestrictToOptima();
        free.Clear();
        for (int index = 0; index < offers.Count; index++)
        {
            if (offers.All[index].Kind == kind && program.Columns[index].Lower < program.Columns[index].Upper)
            {
                free.Add(index);
            }
        }

        // The total is fixed, so the last offer has no choice.
        while (free.Count > 1 && FreeTotalMw(offers) > program.Tolerance)
        {
            int freeBefore = free.Count;
            LowerTheHighestShare(offers);
            if (free.Count == freeBefore)
            {
                return;
            }
        }
    }

    // By complementary slackness, a column or row whose reduced cost or dual is nonzero is the same in every optimum.
    private void RestrictToOptima()
    {
        foreach (ref var column in program.Columns)
        {
            column.Cost = 0;
            if (Math.Abs(column.ReducedCost) > SmallestPrice)
            {
                column.Lower = column.Value;
                column.Upper = column.Value;
            }
        }

        foreach (ref var row in program.Constraints)
        {
            if (row.Dual < -SmallestPrice && double.IsFinite(row.Upper))
            {
                row.Lower = row.Upper;
            }
            else if (row.Dual > SmallestPrice && double.IsFinite(row.Lower))
            {
                row.Upper = row.Lower;
            }
        }
    }

    private double FreeTotalMw(Offers offers)
    {
        double totalMw = 0;
        foreach (int index in free)
        {
            totalMw += offers.TakenMw(index);
        }

        return totalMw;
    }

    private void LowerTheHighestShare(Offers offers)
    {
        int firstRow = program.RowCount;
        AddShareRows(offers);
        network.Solve();
        FixHighestShares(offers, firstRow);
        network.RemoveRowsFrom(firstRow);
    }

    // The spare column is the highest share, times the largest offer's MW. A row caps each free offer at that share.
    private void AddShareRows(Offers offers)
    {
        double largestMw = 0;
        foreach (int index in free)
        {
            largestMw = Math.Max(largestMw, offers.All[index].LimitMw);
        }

        program.Columns[^1] = new Column(0, largestMw, 1);
        foreach (int index in free)
        {
            var row = program.AddRow(double.NegativeInfinity, 0);
            row[index] = 1;
            row[^1] = -offers.All[index].LimitMw / largestMw;
        }
    }

    // An offer whose row has a nonzero dual is at the highest share in every optimum.
    private void FixHighestShares(Offers offers, int firstRow)
    {
        double heaviest = 0;
        for (int place = 0; place < free.Count; place++)
        {
            heaviest = Math.Max(heaviest, Weight(place));
        }

        for (int place = free.Count - 1; place >= 0; place--)
        {
            if (Weight(place) > BindingFraction * heaviest)
            {
                program.Columns[free[place]].Upper = offers.TakenMw(free[place]);
                free.RemoveAt(place);
            }
        }

        double Weight(int place) =>
            Math.Abs(program.Constraints[firstRow + place].Dual) * offers.All[free[place]].LimitMw;
    }
}
