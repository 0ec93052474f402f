using Narp.Transmission.Arrays;
using Narp.Transmission.Dispatching;
using Narp.Transmission.Programs;

namespace Narp.Transmission.DcDispatch;

/// <summary>What <see cref="FairProgram"/> does, in an <see cref="AreaProgram"/>.</summary>
/// <remarks>
/// Each free area gives the highest share of its offer, less a relief that is its own column. So the shares need no
/// rows. Each round lowers the highest share, and then fixes the areas whose relief has a price.
/// </remarks>
internal sealed class AreaFairness(int areaCount, AreaProgram program)
{
    /// <summary>A smaller price is round-off, or the simplex's own tolerance.</summary>
    private const double SmallestPrice = 10 * CurveSimplex.CostTolerance;

    /// <summary>An area surely holds the share up if its price weighs this much of the heaviest.</summary>
    private const double SureShare = 1e-3;

    /// <summary>The level may go this far past the whole of the largest offer, so that its end never binds.</summary>
    private const double LevelRoom = 2;

    private readonly SharedLevel level = new(areaCount);
    private readonly double[] offeredMw = new double[areaCount];
    private readonly double[] weights = new double[areaCount];
    private OptimalRange[] ranges = [];
    private int freeCount;

    /// <summary>
    /// Call it when the program has found the least of that kind. It leaves the fairest such answer there.
    /// </summary>
    public bool TryShare(Offers offers, OfferKind kind, double scaleMw)
    {
        KeepToOptima();
        if (!TryFindFreeAreas(offers, kind))
        {
            return false;
        }

        // The total is fixed, so the last area has no choice.
        while (freeCount > 1 && IsAnyFreeTaken())
        {
            int freeBefore = freeCount;
            MakeCurves();
            if (!program.TrySolve(scaleMw, level))
            {
                return false;
            }

            FixHighestShares();
            if (freeCount == freeBefore)
            {
                return !IsAnyFreeTaken();
            }
        }

        return true;
    }

    // By complementary slackness, every optimum keeps each priced column and row where it is.
    private void KeepToOptima()
    {
        int firstRow = areaCount + 1;
        ScratchArray.EnsureLength(ref ranges, firstRow + program.Tableau.Height);
        program.Tableau.GetOptimalRanges(ranges, SmallestPrice);
        level.HeldLimits.Clear();
        for (int row = 0; row < program.Tableau.Height; row++)
        {
            var range = ranges[firstRow + row];
            if (program.Rows.LimitOfRow[row] != AreaRows.NoLimit && range.Lowest == range.Highest)
            {
                level.HeldLimits.Add((program.Rows.LimitOfRow[row], range.Lowest));
            }
        }
    }

    /// <summary>False if an area has two offers of the kind, which one column cannot tell apart.</summary>
    private bool TryFindFreeAreas(Offers offers, OfferKind kind)
    {
        Array.Clear(offeredMw);
        foreach (ref var offer in offers.All)
        {
            if (offer.Kind == kind)
            {
                if (offeredMw[offer.Area] > 0)
                {
                    return false;
                }

                offeredMw[offer.Area] = offer.LimitMw;
            }
        }

        double largestMw = offeredMw.Max();
        level.HighestMw = LevelRoom * largestMw;
        freeCount = 0;
        for (int area = 0; area < areaCount; area++)
        {
            bool isFree = ranges[area].Slope > 0 && ranges[area].Lowest < ranges[area].Highest;
            level.Parts[area] = isFree ? offeredMw[area] / largestMw : 0;
            level.FloorMw[area] = isFree ? ranges[area].Lowest : double.NegativeInfinity;
            freeCount += isFree ? 1 : 0;
        }

        return true;
    }

    private bool IsAnyFreeTaken()
    {
        for (int area = 0; area < areaCount; area++)
        {
            if (level.Parts[area] > 0 && program.InjectionMw[area] - level.FloorMw[area] > program.AcceptedMw)
            {
                return true;
            }
        }

        return false;
    }

    private void MakeCurves()
    {
        var curves = program.Curves;
        curves.Clear();
        for (int area = 0; area < areaCount; area++)
        {
            var (lowestMw, highestMw, _) = ranges[area];
            bool isFree = level.Parts[area] > 0;
            curves.Start(isFree ? lowestMw - (level.Parts[area] * level.HighestMw) : lowestMw, mostPieces: 1);
            if (lowestMw < highestMw)
            {
                curves.Extend(isFree ? lowestMw : highestMw, slope: 0);
            }
        }
    }

    // An area whose relief has a price is at the highest share in every optimum.
    private void FixHighestShares()
    {
        var tableau = program.Tableau;
        Array.Clear(weights);
        for (int column = 0; column < tableau.Resting.Length; column++)
        {
            int area = tableau.Resting[column].Number;
            if (area < areaCount && level.Parts[area] > 0 && double.IsFinite(tableau.CostDown[column]))
            {
                weights[area] = level.Parts[area] * tableau.CostDown[column];
            }
        }

        double sureWeight = Math.Max(SmallestPrice, SureShare * weights.Max());
        for (int area = 0; area < areaCount; area++)
        {
            if (weights[area] > sureWeight)
            {
                ranges[area] = new OptimalRange(program.InjectionMw[area], program.InjectionMw[area], Slope: 0);
                level.Parts[area] = 0;
                level.FloorMw[area] = double.NegativeInfinity;
                freeCount--;
            }
        }
    }
}
