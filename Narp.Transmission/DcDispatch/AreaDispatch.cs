using System.Runtime.CompilerServices;
using Narp.Transmission.Arrays;
using Narp.Transmission.Dispatching;

namespace Narp.Transmission.DcDispatch;

/// <summary>Dispatches by an <see cref="AreaProgram"/>, merging each area's offers into one cost curve.</summary>
/// <remarks>
/// An area's offers differ only in their costs, so the area takes the cheapest first whatever the network does. The
/// network therefore needs to see only their sum.
/// </remarks>
internal sealed class AreaDispatch(int areaCount, AreaProgram program)
{
    private readonly AreaFairness fairness = new(areaCount, program);
    private readonly int[] firstOfArea = new int[areaCount + 1];
    private readonly int[] countOfArea = new int[areaCount];

    /// <summary>Each area's lowest net export under this objective: least supply and most demand.</summary>
    private readonly double[] lowestMw = new double[areaCount];

    // The offers that the objective leaves free to vary, sorted by area and then by slope.
    private Range[] ranges = [];
    private double scaleMw;

    /// <summary>The total of all supply offers except curtailment.</summary>
    private double supplyMw;

    /// <summary>Tries to dispatch with no curtailment. Success makes minimising curtailment unnecessary.</summary>
    public bool TryWithoutLoss(Offers offers)
    {
        Start(offers);
        double needMw = 0;
        foreach (double mw in offers.NeedMw)
        {
            needMw += mw;
        }

        if (supplyMw < needMw)
        {
            return false;
        }

        return TryFrom(offers, offers.Has(OfferKind.Emergency) ? OfferKind.Emergency : OfferKind.Borrowing);
    }

    /// <summary>Optimises all the objectives. Call only after <see cref="TryWithoutLoss"/> has failed.</summary>
    public bool TryWithLoss(Offers offers) => TryFrom(offers, OfferKind.Curtailment);

    /// <summary>Optimises the objectives from this kind down, taking no offer of a more expensive kind.</summary>
    private bool TryFrom(Offers offers, OfferKind mostExpensive)
    {
        foreach (var objective in Objective.All)
        {
            bool isFirst = objective.MostExpensive == mostExpensive;
            bool isLater =
                objective.MostExpensive < mostExpensive && objective.AppliesTo(offers, sharesGeneration: false);
            if ((isFirst || isLater) && !TryMeet(offers, objective, isFirst))
            {
                return false;
            }
        }

        return true;
    }

    private void Start(Offers offers)
    {
        scaleMw = offers.ScaleMw();
        supplyMw = 0;
        Array.Clear(countOfArea);
        foreach (ref var offer in offers.All)
        {
            countOfArea[offer.Area]++;
            supplyMw += offer.IsSupply && offer.Kind != OfferKind.Curtailment ? offer.LimitMw : 0;
            offer.TakenMw = 0;
        }

        for (int area = 0; area < areaCount; area++)
        {
            firstOfArea[area + 1] = firstOfArea[area] + countOfArea[area];
        }

        ScratchArray.EnsureLength(ref ranges, offers.Count);
    }

    /// <summary>Optimises one objective and, on success, sets what is taken of each offer.</summary>
    /// <param name="isFirst">True if there is no solution of an earlier objective to start from.</param>
    private bool TryMeet(Offers offers, Objective objective, bool isFirst)
    {
        ListRanges(offers, objective);
        MakeCurves();
        if (isFirst)
        {
            GuessInProportion();
        }

        if (!program.TrySolve(scaleMw))
        {
            return false;
        }

        if (objective.IsShared && !fairness.TryShare(offers, objective.Cheapest, scaleMw))
        {
            return false;
        }

        Take(offers.All);
        return true;
    }

    private void ListRanges(Offers offers, Objective objective)
    {
        for (int area = 0; area < areaCount; area++)
        {
            lowestMw[area] = -offers.NeedMw[area];
            countOfArea[area] = 0;
        }

        var all = offers.All;
        for (int index = 0; index < all.Length; index++)
        {
            ref var offer = ref all[index];
            var (lower, upper, cost) = objective.ColumnFor(offer);
            lower = objective.HasSettled(offer.Kind) ? upper : lower;
            bool isSupply = offer.IsSupply;
            lowestMw[offer.Area] += isSupply ? lower : -upper;
            if (upper > lower)
            {
                // Supply cannot exceed total demand, so the width is capped there. Larger sums would lose precision.
                double widthMw = double.MinNative(upper - lower, scaleMw);
                Insert(offer.Area, new Range(index, isSupply ? cost : -cost, widthMw, isSupply));
            }
        }
    }

    /// <summary>Inserts in order of slope. At equal slope, reducing a demand comes before raising a supply.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Insert(int area, Range range)
    {
        Span<Range> ranges = this.ranges;
        int first = firstOfArea[area];
        int place = first + countOfArea[area];
        while (place > first && range.Precedes(ranges[place - 1]))
        {
            ranges[place] = ranges[place - 1];
            place--;
        }

        ranges[place] = range;
        countOfArea[area]++;
    }

    private Span<Range> RangesOf(int area) => ranges.AsSpan(firstOfArea[area], countOfArea[area]);

    private void MakeCurves()
    {
        var curves = program.Curves;
        curves.Clear();
        for (int area = 0; area < areaCount; area++)
        {
            double mw = lowestMw[area];
            curves.Start(mw, countOfArea[area]);
            foreach (ref var range in RangesOf(area))
            {
                mw += range.WidthMw;
                curves.Extend(mw, range.Slope);
            }
        }
    }

    /// <summary>The starting guess: areas use their own free supply, and surpluses cover shortages pro rata.</summary>
    private void GuessInProportion()
    {
        var curves = program.Curves;
        double[] injectionMw = program.InjectionMw;
        double shortageMw = 0;
        double spareMw = 0;
        for (int area = 0; area < areaCount; area++)
        {
            int piece = curves.CheapestPiece(area);
            injectionMw[area] = curves.Points[curves.Slopes[piece] == 0 ? piece + 1 : piece];
            shortageMw -= double.MinNative(0, injectionMw[area]);
            spareMw += double.MaxNative(0, injectionMw[area]);
        }

        double share = shortageMw < spareMw ? shortageMw / spareMw : 1;
        foreach (ref double mw in injectionMw.AsSpan())
        {
            mw = double.MinNative(mw, share * mw);
        }
    }

    private void Take(Span<Offer> all)
    {
        for (int area = 0; area < areaCount; area++)
        {
            double startMw = lowestMw[area];
            foreach (ref var range in RangesOf(area))
            {
                double endMw = startMw + range.WidthMw;
                double injectionMw = program.InjectionMw[area];
                double usedMw = injectionMw >= endMw ? range.WidthMw : double.MaxNative(0, injectionMw - startMw);
                all[range.Offer].TakenMw = range.IsSupply ? usedMw : range.WidthMw - usedMw;
                startMw = endMw;
            }
        }
    }

    /// <summary>One offer's piece of its area's cost curve. Exports rise as a supply grows or a demand falls.</summary>
    private readonly record struct Range(int Offer, double Slope, double WidthMw, bool IsSupply)
    {
        public bool Precedes(in Range other) =>
            Slope < other.Slope || (Slope == other.Slope && !IsSupply && other.IsSupply);
    }
}
