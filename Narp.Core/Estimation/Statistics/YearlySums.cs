using System.Runtime.InteropServices;

namespace Narp.Core.Estimation.Statistics;

/// <summary>The key is an Int128 like the sums, so that the struct has no padding in a snapshot.</summary>
/// <remarks>Snapshots hold it as it lies in memory, so its fields and their order cannot change.</remarks>
internal readonly record struct KeyedMoments(Int128 Key, FineMoments Moments);

/// <summary>A sparse table of yearly totals: for each key and weather year, their sum and sum of squares.</summary>
internal sealed class YearlySums(int weathers)
{
    private readonly Dictionary<long, double> ofYear = [];

    /// <summary>By cell, which is key × weathers + weather.</summary>
    private readonly Dictionary<long, FineMoments> sums = [];

    public int Weathers => weathers;

    public IEnumerable<long> SortedKeys() => SortedCells().Select(cell => cell / weathers).Distinct();

    public ReadOnlySpan<KeyedMoments> Sorted() =>
        Array.ConvertAll(SortedCells(), cell => new KeyedMoments(cell, sums[cell]));

    public ByWeather At(long key) =>
        (weather, years) => sums.GetValueOrDefault((key * weathers) + weather).Estimate(years);

    /// <summary>Adds to the current year's total for a key.</summary>
    public void Add(long key, double value)
    {
        if (value != 0)
        {
            CollectionsMarshal.GetValueRefOrAddDefault(ofYear, key, out _) += value;
        }
    }

    public void EndYear(int weather)
    {
        foreach (var (key, value) in ofYear)
        {
            AddMoments((key * weathers) + weather, FineMoments.Of(value));
        }

        ofYear.Clear();
    }

    public void AddMoments(long cell, FineMoments moments) =>
        CollectionsMarshal.GetValueRefOrAddDefault(sums, cell, out _) += moments;

    public void Append(YearlySums later)
    {
        foreach (var (cell, moments) in later.sums)
        {
            AddMoments(cell, moments);
        }
    }

    private long[] SortedCells()
    {
        long[] cells = [.. sums.Keys];
        Array.Sort(cells);
        return cells;
    }
}
