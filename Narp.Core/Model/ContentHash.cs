using System.IO.Hashing;
using System.Runtime.InteropServices;

namespace Narp.Core.Model;

/// <summary>A hash of numbers, texts and series. Snapshots store it, so the algorithm may not change.</summary>
internal sealed class ContentHash
{
    private readonly XxHash64 hash = new();

    public ulong Value => hash.GetCurrentHashAsUInt64();

    public ContentHash Add(params ReadOnlySpan<double> values)
    {
        hash.Append(MemoryMarshal.AsBytes([values.Length]));
        hash.Append(MemoryMarshal.AsBytes(values));
        return this;
    }

    public ContentHash Add(string text)
    {
        Add(text.Length);
        hash.Append(MemoryMarshal.AsBytes(text.AsSpan()));
        return this;
    }

    public ContentHash Add(params ReadOnlySpan<Series?> all)
    {
        foreach (var series in all)
        {
            Add(series is null ? [] : series.Values);
        }

        return this;
    }
}
