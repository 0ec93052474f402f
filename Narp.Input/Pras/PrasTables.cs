using Narp.Core.Model;
using PureHDF;

namespace Narp.Input.Pras;

/// <summary>Makes datasets of steps by entities, with power and energy as whole numbers of the given units.</summary>
internal sealed class PrasTables(int steps, PrasUnits units)
{
    private const int ValuesInChunk = 65_536;

    /// <summary>Stands for no limit: more than any system has, and far from overflowing when PRAS adds it up.</summary>
    private const double Unlimited = uint.MaxValue;

    private const double LargestWhole = 1e18;

    /// <summary>A value this close to a whole number differs from it only by floating-point error.</summary>
    private const double RoundOff = 1e-6;

    public PrasUnits Units => units;

    public double UnlimitedMw => Unlimited * units.PowerMw;

    /// <summary>Whether any value so far was not a whole number.</summary>
    public bool IsRounded { get; private set; }

    /// <param name="mwAt">The value of an entity in a step.</param>
    public H5Dataset Power(int entities, Func<int, int, double> mwAt) =>
        Table(entities, (entity, step) => Round(mwAt(entity, step) / units.PowerMw));

    public H5Dataset Power<T>(T[] items, Func<T, Series> mw) => Whole([.. items.Select(mw)], units.PowerMw);

    public H5Dataset Energy<T>(T[] items, Func<T, Series> mwh) => Whole([.. items.Select(mwh)], units.EnergyMwh);

    public H5Dataset Fraction<T>(T[] items, Func<T, Series> share)
    {
        Series[] columns = [.. items.Select(share)];
        return Table(columns.Length, (entity, step) => columns[entity][step]);
    }

    /// <param name="valueAt">The value of an entity in a step.</param>
    public H5Dataset Table<T>(int entities, Func<int, int, T> valueAt)
    {
        if ((long)steps * entities > SizeLimits.SeriesValues)
        {
            throw new StudyException(
                "A .pras file stores every step of every device, "
                    + Invariant($"which is over {SizeLimits.SeriesValues:N0} values here.")
            );
        }

        var values = new T[steps * entities];
        for (int step = 0; step < steps; step++)
        {
            for (int entity = 0; entity < entities; entity++)
            {
                values[(step * entities) + entity] = valueAt(entity, step);
            }
        }

        uint chunkSteps = (uint)Math.Clamp(ValuesInChunk / entities, 1, steps);
        return new H5Dataset(values, chunks: [chunkSteps, (uint)entities], fileDims: [(ulong)steps, (ulong)entities]);
    }

    private H5Dataset Whole(Series[] columns, double unit) =>
        Table(columns.Length, (entity, step) => Round(columns[entity][step] / unit));

    private long Round(double value)
    {
        double capped = Math.Min(value, LargestWhole);
        double rounded = Math.Round(capped);
        IsRounded |= Math.Abs(capped - rounded) > RoundOff;
        return (long)rounded;
    }
}
