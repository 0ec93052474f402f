using Narp.Transmission.Programs;

namespace Narp.Transmission.Dispatching;

/// <summary>Finds, among a solved program's optima, the one that takes most evenly from one kind of offer.</summary>
/// <remarks>Each round minimises the highest share of the free offers, then fixes those that hold it up.</remarks>
internal sealed class FairProgram(OfferProgram network)
{
    /// <summary>A smaller price is round-off.</summary>
    private const double SmallestPrice = 1e-9;

    /// <summary>
    /// An offer surely holds the highest share up if its price weighs this much of the heaviest. Lighter ones wait.
    /// </summary>
    private const double SureShare = 1e-3;

    private readonly LinearProgram program = network.Program;
    private readonly List<int> free = [];

    public void Share(Offers offers, OfferKind kind)
    {
        KeepToOptima();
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

    // By complementary slackness, every optimum keeps each priced column and row where it is.
    private void KeepToOptima()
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

    // The spare column is the highest share, in MW of the largest offer. A row holds each free offer below it.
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

    // An offer whose row has a price is at the highest share in every optimum.
    private void FixHighestShares(Offers offers, int firstRow)
    {
        double heaviest = 0;
        for (int place = 0; place < free.Count; place++)
        {
            heaviest = Math.Max(heaviest, Weight(place));
        }

        for (int place = free.Count - 1; place >= 0; place--)
        {
            if (Weight(place) > SureShare * heaviest)
            {
                program.Columns[free[place]].Upper = offers.TakenMw(free[place]);
                free.RemoveAt(place);
            }
        }

        double Weight(int place) =>
            Math.Abs(program.Constraints[firstRow + place].Dual) * offers.All[free[place]].LimitMw;
    }
}
