using System.Runtime.InteropServices;

namespace Narp.Core.Estimation.Statistics;

/// <summary>The key is an Int128 like the sums, so that the struct has no padding in a snapshot.</summary>
/// <remarks>Snapshots hold it as it lies in memory, so its fields and their order cannot change.</remarks>
internal readonly record struct KeyedMoments(Int128 Key, FineMoments Moments);

/// <summary>A sparse table of yearly totals: for each key, their sum and sum of squares over the years.</summary>
internal sealed class YearlySums
{
    private readonly Dictionary<long, double> ofYear = [];
    private readonly Dictionary<long, FineMoments> sums = [];

    public long[] SortedKeys()
    {
        long[] keys = [.. sums.Keys];
        Array.Sort(keys);
        return keys;
    }

    public ReadOnlySpan<KeyedMoments> Sorted() =>
        Array.ConvertAll(SortedKeys(), key => new KeyedMoments(key, sums[key]));

    public Estimate Estimate(long key, int years) => sums.GetValueOrDefault(key).Estimate(years);

    /// <summary>Adds to the current year's total for a key.</summary>
    public void Add(long key, double value)
    {
        if (value != 0)
        {
            CollectionsMarshal.GetValueRefOrAddDefault(ofYear, key, out _) += value;
        }
    }

    /// <summary>The current year's total so far.</summary>
    public double OfYear(long key) => ofYear.GetValueOrDefault(key);

    public void EndYear()
    {
        foreach (var (key, value) in ofYear)
        {
            AddMoments(key, FineMoments.Of(value));
        }

        ofYear.Clear();
    }

    public void AddMoments(long key, FineMoments moments) =>
        CollectionsMarshal.GetValueRefOrAddDefault(sums, key, out _) += moments;

    public void Append(YearlySums later)
    {
        foreach (var (key, moments) in later.sums)
        {
            AddMoments(key, moments);
        }
    }
}
