using Narp.Transmission.Arrays;
using Narp.Transmission.Dispatching;
using Narp.Transmission.Programs;

namespace Narp.Transmission.DcDispatch;

/// <summary>
/// Shares one kind of offer fairly among the areas of an <see cref="AreaProgram"/>, by the same rule as
/// <see cref="FairProgram"/>.
/// </summary>
/// <remarks>
/// An area is free until its share (MW taken over MW offered) is fixed. Its export is written as a common share of its
/// offer (the <see cref="SharedLevel"/>) less a reduction, which is the area's own column, so no rows are needed to cap
/// the shares. Each round minimises the common share, then fixes the areas that cannot go below it.
/// </remarks>
internal sealed class AreaFairness(int areaCount, AreaProgram program)
{
    /// <summary>A smaller price is round-off, or the simplex's own tolerance.</summary>
    private const double SmallestPrice = 10 * CurveSimplex.CostTolerance;

    /// <summary>An area is binding if its weighted reduced cost exceeds this fraction of the largest.</summary>
    private const double BindingFraction = 1e-3;

    /// <summary>The level's upper bound, as a multiple of the largest offer: high enough never to bind.</summary>
    private const double LevelRoom = 2;

    private readonly SharedLevel level = new(areaCount);
    private readonly double[] offeredMw = new double[areaCount];
    private readonly double[] weights = new double[areaCount];
    private OptimalRange[] ranges = [];
    private int freeCount;

    /// <summary>
    /// Call once the program has minimised this kind. Leaves the fairest such optimum in the program.
    /// </summary>
    public bool TryShare(Offers offers, OfferKind kind, double scaleMw)
    {
        RestrictToOptima();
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

    // By complementary slackness, a column or row whose reduced cost or dual is nonzero is the same in every optimum.
    private void RestrictToOptima()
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

    // An area whose own column has a positive reduced cost is at the highest share in every optimum.
    private void FixHighestShares()
    {
        var tableau = program.Tableau;
        Array.Clear(weights);
        for (int column = 0; column < tableau.Nonbasic.Length; column++)
        {
            int area = tableau.Nonbasic[column].Number;
            if (area < areaCount && level.Parts[area] > 0 && double.IsFinite(tableau.CostDown[column]))
            {
                weights[area] = level.Parts[area] * tableau.CostDown[column];
            }
        }

        double bindingWeight = Math.Max(SmallestPrice, BindingFraction * weights.Max());
        for (int area = 0; area < areaCount; area++)
        {
            if (weights[area] > bindingWeight)
            {
                ranges[area] = new OptimalRange(program.InjectionMw[area], program.InjectionMw[area], Slope: 0);
                level.Parts[area] = 0;
                level.FloorMw[area] = double.NegativeInfinity;
                freeCount--;
            }
        }
    }
}
