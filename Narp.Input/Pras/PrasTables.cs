using Narp.Core.Model;
using PureHDF;

namespace Narp.Input.Pras;

/// <summary>Makes the datasets of steps by entities, with power and energy as whole numbers of the given units.</summary>
internal sealed class PrasTables(int steps, PrasUnits units)
{
    private const int ValuesInChunk = 65_536;

    public PrasUnits Units => units;

    /// <summary>Whether any value so far was not a whole number.</summary>
    public bool IsRounded { get; private set; }

    public H5Dataset Power<T>(T[] items, Func<T, Series> mw) =>
        Whole([.. items.Select(mw)], (series, step) => series[step], units.PowerMw);

    public H5Dataset Energy<T>(T[] items, Func<T, Series> mwh) =>
        Whole([.. items.Select(mwh)], (series, step) => series[step], units.EnergyMwh);

    public H5Dataset Fraction<T>(T[] items, Func<T, Series> share) => Table(items, (item, step) => share(item)[step]);

    public H5Dataset Whole<T>(T[] items, Func<T, int, double> value, double unit) => Table(items, (item, step) =>
        {
            double exact = Math.Min(value(item, step) / unit, 1e18);
            double rounded = Math.Round(exact);
            IsRounded |= Math.Abs(exact - rounded) > 1e-6;
            return (long)rounded;
        });

    public H5Dataset Table<TItem, TValue>(TItem[] items, Func<TItem, int, TValue> value)
    {
        if ((long)steps * items.Length > SizeLimits.SeriesValues)
        {
            throw new StudyException(
                Invariant(
                    $"A .pras file stores every step of every device, which is over {SizeLimits.SeriesValues:N0} values here."
                )
            );
        }

        var values = new TValue[steps * items.Length];
        for (int index = 0; index < values.Length; index++)
        {
            values[index] = value(items[index % items.Length], index / items.Length);
        }

        uint rows = (uint)Math.Clamp(ValuesInChunk / items.Length, 1, steps);
        return new H5Dataset(values, chunks: [rows, (uint)items.Length], fileDims: [(ulong)steps, (ulong)items.Length]);
    }
}
