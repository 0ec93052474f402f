using System.IO.Hashing;
using System.Text;

namespace Narp.Core.Sampling;

/// <summary>
/// SplitMix64: the n-th number is a hash of the key, the year and n, so streams need no state between years.
/// </summary>
internal struct CounterRandom(ulong key, int year)
{
    /// <summary>2^64 over the golden ratio.</summary>
    private const ulong Golden = 0x9E3779B97F4A7C15;

    /// <summary>With this many bits, a double still holds the integer plus 0.5 exactly.</summary>
    private const int UniformBits = 52;

    private ulong counter = Mix(key + Mix((ulong)year * Golden));

    public static ulong Key(int seed, string name) => XxHash64.HashToUInt64(Encoding.UTF8.GetBytes(name), seed);

    public ulong Next()
    {
        counter += Golden;
        return Mix(counter);
    }

    /// <summary>Strictly between 0 and 1.</summary>
    public double NextUniform() => ((long)(Next() >> (64 - UniformBits)) + 0.5) / (1L << UniformBits);

    // The shifts and multipliers are SplitMix64's own.
    private static ulong Mix(ulong value)
    {
        value = (value ^ (value >> 30)) * 0xBF58476D1CE4E5B9;
        value = (value ^ (value >> 27)) * 0x94D049BB133111EB;
        return value ^ (value >> 31);
    }
}
