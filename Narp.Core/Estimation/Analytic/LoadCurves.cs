using Narp.Core.Estimation.OutageTables;
using Narp.Core.Model;
using Narp.Transmission.Arrays;

namespace Narp.Core.Estimation.Analytic;

/// <summary>
/// Equivalent load duration curves after some units are loaded: one for each group of time steps in which the remaining
/// units do not change. For each multiple of the MW step, they hold the expected hours and energy above that level.
/// </summary>
internal sealed class LoadCurves(double stepMw, double[][] hoursAbove, double[][] mwhAbove)
{
    /// <summary>Entries for level 0, for rounding the peak up, and for the level above, which takes a share.</summary>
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

    /// <summary>Records hours at a load. Afterwards <see cref="Accumulate"/> turns the records into curves.</summary>
    public void Note(int group, double loadMw, double hours)
    {
        if (loadMw > Loss.SmallestMw)
        {
            int highestExceeded = (int)Math.Ceiling((loadMw - Loss.SmallestMw) / stepMw) - 1;
            hoursAbove[group][highestExceeded] += hours;

            // Splitting a load between the two nearest levels keeps the energy above every level exact.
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

    /// <summary>The curves of the load that remains after a unit is loaded.</summary>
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
        AddState(left, curve, unit.Mw, unit.UpProbability);
        AddState(left, curve, unit.Mw - unit.DeratedMw, unit.DeratedProbability);
        AddState(left, curve, 0, unit.OutProbability);
        return left;
    }

    private void AddState(double[] left, double[] curve, double givenMw, double probability)
    {
        var (below, aboveShare) = GridStep.Split(Math.Min(givenMw, curve.Length * stepMw), stepMw);
        AddLowered(left, curve, below, probability * (1 - aboveShare));
        AddLowered(left, curve, below + 1, probability * aboveShare);
    }

    private static void AddLowered(double[] left, double[] curve, int levels, double weight)
    {
        if (levels < curve.Length && weight > 0)
        {
            RowOperations.AddMultiple(left.AsSpan(..^levels), curve.AsSpan(levels), weight);
        }
    }
}
