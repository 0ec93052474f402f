using Narp.Core.Estimation.OutageTables;
using Narp.Core.Model;
using Narp.Transmission.Arrays;

namespace Narp.Core.Estimation.Analytic;

/// <summary>
/// The load still to be served once some units are loaded, for each group of steps in which the other units stay the
/// same. For each multiple of the step it holds the expected hours and energy above that level.
/// </summary>
internal sealed class LoadCurves(double stepMw, double[][] hoursAbove, double[][] mwhAbove)
{
    /// <summary>One for level 0, one for a peak that is rounded up, and one for its share of the next level.</summary>
    private const int ExtraLevels = 3;

    /// <summary>The hours with any load left.</summary>
    public double Hours => hoursAbove.Sum(curve => curve[0]);

    public double UnservedMwh => mwhAbove.Sum(curve => curve[0]);

    public static LoadCurves Empty(double stepMw, int groups, double peakMw)
    {
        int levels = (int)(peakMw / stepMw) + ExtraLevels;
        double[][] Curves() => [.. Enumerable.Range(0, groups).Select(_ => new double[levels])];
        return new LoadCurves(stepMw, Curves(), Curves());
    }

    /// <summary>Notes hours at a load. When all are noted, <see cref="Accumulate"/> turns them into curves.</summary>
    public void Note(int group, double loadMw, double hours)
    {
        if (loadMw > Loss.SmallestMw)
        {
            int highestExceeded = (int)Math.Ceiling((loadMw - Loss.SmallestMw) / stepMw) - 1;
            hoursAbove[group][highestExceeded] += hours;

            // Sharing a load between two steps leaves the energy above every step exact.
            var (below, aboveShare) = GridStep.Split(loadMw, stepMw);
            mwhAbove[group][below] += hours * (1 - aboveShare);
            mwhAbove[group][below + 1] += hours * aboveShare;
        }
    }

    public void Accumulate()
    {
        foreach (var (hours, mwh) in hoursAbove.Zip(mwhAbove))
        {
            AccumulateHours(hours);
            AccumulateEnergy(mwh);
        }
    }

    /// <summary>The hours in which a unit would be called on: with load left, and not on maintenance.</summary>
    public double HoursFor(UnitRisk[] unitByGroup) =>
        hoursAbove.Where((_, group) => unitByGroup[group].Mw > 0).Sum(curve => curve[0]);

    /// <summary>What is left once a unit is loaded.</summary>
    public LoadCurves After(UnitRisk[] unitByGroup) =>
        new(stepMw, [.. hoursAbove.Zip(unitByGroup, Convolve)], [.. mwhAbove.Zip(unitByGroup, Convolve)]);

    public LoadCurves AfterAll(IEnumerable<WaitingPlant> plants) =>
        plants.Aggregate(this, (curves, plant) => curves.After(plant.ByGroup));

    private static void AccumulateHours(double[] curve)
    {
        double hours = 0;
        for (int level = curve.Length - 1; level >= 0; level--)
        {
            hours += curve[level];
            curve[level] = hours;
        }
    }

    /// <summary>Turns the hours at each level into the energy above it.</summary>
    private void AccumulateEnergy(double[] curve)
    {
        double hoursHigher = 0;
        double mwh = 0;
        for (int level = curve.Length - 1; level >= 0; level--)
        {
            mwh += hoursHigher * stepMw;
            hoursHigher += curve[level];
            curve[level] = mwh;
        }
    }

    private double[] Convolve(double[] curve, UnitRisk unit)
    {
        double[] left = new double[curve.Length];
        AddState(left, curve, unit.Mw, unit.UpChance);
        AddState(left, curve, unit.Mw - unit.DeratedMw, unit.DeratedChance);
        AddState(left, curve, 0, unit.OutChance);
        return left;
    }

    private void AddState(double[] left, double[] curve, double givenMw, double chance)
    {
        var (below, aboveShare) = GridStep.Split(Math.Min(givenMw, curve.Length * stepMw), stepMw);
        AddLowered(left, curve, below, chance * (1 - aboveShare));
        AddLowered(left, curve, below + 1, chance * aboveShare);
    }

    private static void AddLowered(double[] left, double[] curve, int levels, double weight)
    {
        if (levels < curve.Length && weight > 0)
        {
            RowOperations.AddMultiple(left.AsSpan(..^levels), curve.AsSpan(levels), weight);
        }
    }
}
