using Narp.Core.OutageTables;
using Narp.Core.Steps;
using Narp.Transmission.Arrays;

namespace Narp.Core.Analytic;

/// <summary>
/// The load still to be served once some units are loaded, for each group of steps in which the other units stay the same.
/// For each multiple of the step it holds the expected hours and energy above that level.
/// </summary>
internal sealed class LoadCurves(double stepMw, double[][] hoursAbove, double[][] mwhAbove)
{
    public double Hours => hoursAbove.Sum(curve => curve[0]);

    public double UnservedMwh => mwhAbove.Sum(curve => curve[0]);

    public static LoadCurves Empty(double stepMw, int groups, double peakMw)
    {
        double[][] Curves() => [.. Enumerable.Range(0, groups).Select(_ => new double[(int)(peakMw / stepMw) + 3])];
        return new(stepMw, Curves(), Curves());
    }

    /// <summary>Notes hours at a load. When all are noted, <see cref="Accumulate"/> turns them into curves.</summary>
    public void Note(int group, double loadMw, double hours)
    {
        if (loadMw > Loss.SmallestMw)
        {
            // Sharing a load between two steps leaves the energy above every step exact.
            var (below, aboveShare) = GridStep.Split(loadMw, stepMw);
            hoursAbove[group][(int)Math.Ceiling((loadMw - Loss.SmallestMw) / stepMw) - 1] += hours;
            mwhAbove[group][below] += hours * (1 - aboveShare);
            mwhAbove[group][below + 1] += hours * aboveShare;
        }
    }

    public void Accumulate()
    {
        foreach (var (hours, mwh) in hoursAbove.Zip(mwhAbove))
        {
            double count = 0;
            double mass = 0;
            double energy = 0;
            for (int index = hours.Length - 1; index >= 0; index--)
            {
                energy += mass * stepMw;
                mass = mass + mwh[index];
                mwh[index] = energy;
                hours[index] = count += hours[index];
            }
        }
    }

    /// <summary>The hours in which a unit would be called on: those with load left and the unit not on maintenance.</summary>
    public double HoursFor(UnitRisk[] unitByGroup) =>
        hoursAbove.Where((_, group) => unitByGroup[group].Mw > 0).Sum(curve => curve[0]);

    public LoadCurves After(UnitRisk[] unitByGroup) =>
        new(stepMw, [.. hoursAbove.Zip(unitByGroup, Convolve)], [.. mwhAbove.Zip(unitByGroup, Convolve)]);

    private double[] Convolve(double[] curve, UnitRisk unit)
    {
        double[] result = new double[curve.Length];
        foreach (
            var (mw, chance) in (ReadOnlySpan<(double, double)>)
                [(unit.Mw, unit.UpChance), (unit.Mw - unit.DeratedMw, unit.DeratedChance), (0, unit.OutChance)]
        )
        {
            var (below, aboveShare) = GridStep.Split(Math.Min(mw, curve.Length * stepMw), stepMw);
            foreach (
                var (shift, share) in (ReadOnlySpan<(int, double)>)[(below, 1 - aboveShare), (below + 1, aboveShare)]
            )
            {
                if (shift < curve.Length && chance * share > 0)
                {
                    RowOperations.AddMultiple(result.AsSpan(..^shift), curve.AsSpan(shift), chance * share);
                }
            }
        }

        return result;
    }
}
