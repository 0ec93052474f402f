using System.Runtime.CompilerServices;
using Narp.Core.Sampling;

namespace Narp.Core.Fortran;

/// <summary>
/// RANDU by jump-ahead: the counter is the multiplier to the power of the draw's number. The key is the 31-bit state
/// doubled, so that 32-bit overflow does the modulus, with its sign bit flipped, so that a signed comparison orders it.
/// </summary>
internal readonly struct Randu : IDraw
{
    public static int Encode(uint state) => (int)(state << 1) ^ int.MinValue;

    public static int Draw(int counter, int key, int secondKey) => counter * key;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TLanes Draw<TLanes>(TLanes counter, TLanes key, TLanes secondKey)
        where TLanes : struct, ILanes<TLanes> => counter * key;
}
