namespace Narp.Transmission;

/// <summary>Among the optima of a solved program, finds the one that takes most evenly from the offers of one kind.</summary>
internal sealed class FairProgram(NetworkProgram network)
{
    /// <summary>A smaller price is round-off.</summary>
    private const double SmallestPrice = 1e-9;

    /// <summary>An offer surely holds the highest share up if its price weighs this much of the heaviest. Lighter ones wait a round.</summary>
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
        while (free.Count > 1 && FreeTotalMw(offers) > program.Tolerance && LowerTheHighestShare(offers)) { }
    }

    // By complementary slackness, every optimum keeps each priced column and row where it is.
    private void KeepToOptima()
    {
        foreach (ref var column in program.Columns)
        {
            column.Cost = 0;
            if (Math.Abs(column.ReducedCost) > SmallestPrice)
            {
                column.Lower = column.Upper = column.Value;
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
        double total = 0;
        foreach (int index in free)
        {
            total += offers.TakenMw(index);
        }

        return total;
    }

    /// <summary>Minimises the highest share, and fixes the offers that hold it up. Returns whether there were any.</summary>
    private bool LowerTheHighestShare(Offers offers)
    {
        double largestMw = 0;
        foreach (int index in free)
        {
            largestMw = Math.Max(largestMw, offers.All[index].LimitMw);
        }

        int firstRow = program.RowCount;
        int count = free.Count;
        program.Columns[^1] = new Column(0, largestMw, 1);
        foreach (int index in free)
        {
            var row = program.AddRow(double.NegativeInfinity, 0);
            (row[index], row[^1]) = (1, -offers.All[index].LimitMw / largestMw);
        }

        network.Solve();
        double Weight(int place) =>
            Math.Abs(program.Constraints[firstRow + place].Dual) * offers.All[free[place]].LimitMw;
        double heaviest = 0;
        for (int place = 0; place < count; place++)
        {
            heaviest = Math.Max(heaviest, Weight(place));
        }

        for (int place = count - 1; place >= 0; place--)
        {
            if (Weight(place) > SureShare * heaviest)
            {
                program.Columns[free[place]].Upper = offers.TakenMw(free[place]);
                free.RemoveAt(place);
            }
        }

        network.RemoveRowsFrom(firstRow);
        return free.Count < count;
    }
}
