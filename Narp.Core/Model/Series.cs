using System.Runtime.CompilerServices;

namespace Narp.Core;

/// <summary>An immutable quantity: a constant, or a value for each step of the <see cref="Timeline"/>.</summary>
public sealed class Series
{
    private readonly double[] values;

    private Series(double[] source, int count)
    {
        Count = count;
        Min = source.Length == 0 ? 0 : source[0];
        Max = Min;
        foreach (double value in source)
        {
            Min = Math.Min(Min, value);
            Max = Math.Max(Max, value);
        }

        values = Min == Max ? [Min] : source;
    }

    /// <summary>The number of steps given; 0 for a constant, which fits any timeline.</summary>
    public int Count { get; }

    public double Min { get; }

    public double Max { get; }

    internal bool Varies => values.Length > 1;

    /// <summary>One value if the series does not vary.</summary>
    internal ReadOnlySpan<double> Values => values;

    public double this[int step]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => values[values.Length == 1 ? 0 : step];
    }

    public static implicit operator Series(double value) => Constant(value);

    public static Series Constant(double value) => new([value], 0);

    public static Series Of(params ReadOnlySpan<double> values) => Adopt(values.ToArray());

    /// <summary>Takes the array without copying it. The caller must not change it afterwards.</summary>
    internal static Series Adopt(double[] values) => new(values, values.Length);

    internal static Series Generate(int count, Func<int, double> valueAt)
    {
        double[] generated = new double[count];
        for (int step = 0; step < count; step++)
        {
            generated[step] = valueAt(step);
        }

        return Adopt(generated);
    }

    internal IEnumerable<double> Distinct() => values.Distinct();

    internal Series Select(Func<double, double> map) => new(Array.ConvertAll(values, map.Invoke), Count);

    internal Series Times(double factor) => Select(value => value * factor);

    internal Series Zip(Series other, Func<double, double, double> map)
    {
        if (!Varies && !other.Varies)
        {
            return Constant(map(Min, other.Min));
        }

        int count = Varies ? Count : other.Count;
        return Generate(count, step => map(this[step], other[step]));
    }
}
