using Narp.Transmission.Dispatching;
using Narp.Transmission.Grids;
using Narp.Transmission.Programs;

namespace Narp.Transmission.TransportDispatch;

/// <summary>
/// A dispatch over a transport network as a linear program, for the steps in which a flowgate binds. A minimum-cost
/// flow cannot express such a limit. Each corridor has a column for each direction.
/// </summary>
internal sealed class TransportProgram(Grid grid, Limits limits, SolverChoice choice) : OfferProgram(choice)
{
    /// <summary>Higher than for a DC network: sparse rows, mostly of ones, suit the built-in simplex.</summary>
    private const int BuiltInRowLimit = 48;

    /// <summary>Columns need finite bounds, so flows are capped at this multiple of Offers.ScaleMw.</summary>
    private const double LargestFlowInScales = 16;

    private readonly bool mayUseBuiltIn = choice.BuiltInRowLimit >= 0;
    private readonly double[] directedMw = new double[2 * grid.Corridors.Length];

    protected override ReadOnlySpan<double> OwnColumnsMw => directedMw;

    protected override bool SuitsBuiltIn => mayUseBuiltIn && Program.RowCount <= BuiltInRowLimit;

    public double CorridorFlowMw(int corridor) => directedMw[2 * corridor] - directedMw[(2 * corridor) + 1];

    /// <summary>After all objectives are optimised, minimises the total corridor flow without worsening them.</summary>
    public void ShortenFlows(Offers offers, bool sharesGeneration)
    {
        Load(offers, isSolved: true);
        for (int index = 0; index < offers.Count; index++)
        {
            ref var offer = ref offers.All[index];
            bool isFree = !sharesGeneration && offer.Kind is OfferKind.Generation or OfferKind.BackingDown;
            Program.Columns[index] = isFree ? new(0, offer.LimitMw, 0) : new(offer.TakenMw, offer.TakenMw, 0);
        }

        PriceDistance();
        Solve();
    }

    protected override void PriceDistance()
    {
        foreach (ref var column in Program.Columns.Slice(Offers.Count, directedMw.Length))
        {
            column.Cost = FlowGraph.CorridorCost;
        }
    }

    protected override void AddNetwork()
    {
        var capacitiesMw = limits.CorridorCapacities();
        double largestMw = LargestFlowInScales * Offers.ScaleMw();
        for (int arc = 0; arc < directedMw.Length; arc++)
        {
            Program.Columns[Offers.Count + arc] = new Column(0, Math.Min(capacitiesMw[arc], largestMw), 0);
        }

        for (int area = 0; area < grid.AreaCount; area++)
        {
            AddBalance(area);
            if (double.IsFinite(limits.ExportMw[area]) || double.IsFinite(limits.ImportMw[area]))
            {
                AddExports(Program.AddRow(-limits.ImportMw[area], limits.ExportMw[area]), area, sign: 1);
            }
        }

        for (int flowgate = 0; flowgate < grid.Flowgates.Length; flowgate++)
        {
            var row = Program.AddRow(double.NegativeInfinity, limits.FlowgateMw[flowgate]);
            foreach (var (corridor, factor) in grid.Flowgates[flowgate])
            {
                AddFlow(row, corridor, factor);
            }
        }
    }

    protected override void ReadAnswer(bool isBuiltIn)
    {
        for (int arc = 0; arc < directedMw.Length; arc++)
        {
            directedMw[arc] = Program.Columns[Offers.Count + arc].Value;
        }
    }

    private void AddBalance(int area)
    {
        var row = Program.AddRow(Offers.NeedMw[area], Offers.NeedMw[area]);
        AddExports(row, area, sign: -1);
        var all = Offers.All;
        for (int index = 0; index < all.Length; index++)
        {
            row[index] = all[index].Area == area ? all[index].Sign : 0;
        }
    }

    private void AddExports(Span<double> row, int area, double sign)
    {
        for (int corridor = 0; corridor < grid.Corridors.Length; corridor++)
        {
            AddFlow(row, corridor, grid.Corridors[corridor].From == area ? sign : 0);
            AddFlow(row, corridor, grid.Corridors[corridor].To == area ? -sign : 0);
        }
    }

    private void AddFlow(Span<double> row, int corridor, double factor)
    {
        row[Offers.Count + (2 * corridor)] += factor;
        row[Offers.Count + (2 * corridor) + 1] -= factor;
    }
}
