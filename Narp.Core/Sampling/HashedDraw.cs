using System.Runtime.CompilerServices;

namespace Narp.Core.Sampling;

/// <summary>
/// A counter-based generator: three multiply-and-shift rounds over the step's counter and 64 bits of key.
/// </summary>
internal readonly struct HashedDraw : IDraw
{
    private const int First = 0x21F0AAAD;
    private const int Second = 0x735A2D97;
    private const int Third = unchecked((int)0x9E3779B1);

    public static int Draw(int counter, int key, int secondKey)
    {
        int value = (counter ^ key) * First;
        value = ((value ^ (value >>> 16)) + secondKey) * Second;
        return (value ^ (value >>> 15)) * Third;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TLanes Draw<TLanes>(TLanes counter, TLanes key, TLanes secondKey)
        where TLanes : struct, ILanes<TLanes>
    {
        var value = (counter ^ key) * TLanes.All(First);
        value = ((value ^ (value >>> 16)) + secondKey) * TLanes.All(Second);
        return (value ^ (value >>> 15)) * TLanes.All(Third);
    }
}
