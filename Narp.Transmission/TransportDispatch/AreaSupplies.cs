using Narp.Transmission.Arrays;
using Narp.Transmission.Dispatching;

namespace Narp.Transmission.TransportDispatch;

/// <summary>Tracks each node's cheapest source of one more MW: unused supply, or a served demand to cut back.</summary>
internal sealed class AreaSupplies(int nodeCount)
{
    private const int None = -1;

    // By node: its first source, and its cheapest that has anything left.
    private readonly int[] first = new int[nodeCount];
    private readonly int[] cheapest = new int[nodeCount];

    // By offer: the next source of the same area, and its cost, which is infinite once it is used up.
    private int[] next = [];
    private double[] offerCosts = [];

    /// <summary>By node, the cost of its cheapest source; infinite if it has none left.</summary>
    public double[] Costs { get; } = new double[nodeCount];

    public void Start(ReadOnlySpan<Offer> all)
    {
        ScratchArray.EnsureLength(ref next, all.Length);
        ScratchArray.EnsureLength(ref offerCosts, all.Length);
        Array.Fill(first, None);
        Array.Fill(Costs, double.PositiveInfinity);
        for (int index = all.Length - 1; index >= 0; index--)
        {
            if (all[index].IsSupply)
            {
                Add(index, all[index].Area, all[index].Cost);
            }
        }
    }

    /// <summary>Accepts in full each demand whose reward exceeds its area's price, adding it to the unmet MW.</summary>
    public void AcceptDemands(Span<Offer> all, ReadOnlySpan<double> prices, Span<double> unmetMw)
    {
        for (int index = 0; index < all.Length; index++)
        {
            ref var offer = ref all[index];

            // A demand whose reward only equals the cost of its power is not served.
            double worth = -offer.Cost - FlowGraph.TinyCost;
            if (worth > prices[offer.Area] && !offer.IsSupply)
            {
                offer.TakenMw = offer.LimitMw;
                unmetMw[offer.Area] += offer.LimitMw;
                Add(index, offer.Area, worth);
            }
        }
    }

    /// <summary>Takes up to the wanted MW from a node's cheapest source, and returns the MW taken.</summary>
    public double Take(Span<Offer> all, int node, double wantedMw)
    {
        ref var offer = ref all[cheapest[node]];
        double leftMw = offer.IsSupply ? offer.RoomMw : offer.TakenMw;
        double mw = double.MinNative(leftMw, wantedMw);
        offer.TakenMw += offer.Sign * mw;
        if (leftMw - mw <= FlowGraph.TinyMw)
        {
            offerCosts[cheapest[node]] = double.PositiveInfinity;
            FindCheapest(node);
        }

        return mw;
    }

    private void Add(int offer, int node, double cost)
    {
        offerCosts[offer] = cost;
        next[offer] = first[node];
        first[node] = offer;
        if (cost <= Costs[node])
        {
            Costs[node] = cost;
            cheapest[node] = offer;
        }
    }

    private void FindCheapest(int node)
    {
        double lowest = double.PositiveInfinity;
        int best = None;
        for (int offer = first[node]; offer != None; offer = next[offer])
        {
            // Branch-free, since the processor could not predict this comparison.
            int isCheaper = offerCosts[offer] < lowest ? 1 : 0;
            best += isCheaper * (offer - best);
            lowest = double.MinNative(lowest, offerCosts[offer]);
        }

        Costs[node] = lowest;
        cheapest[node] = best;
    }
}
