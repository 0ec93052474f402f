using System.Runtime.CompilerServices;
using Narp.Core.Sampling;

namespace Narp.Core.Fortran;

/// <summary>
/// The RANDU generator with jump-ahead: draw n is key × counter, where the counter is the multiplier to the power n.
/// The key is the 31-bit state doubled, so that 32-bit overflow applies the modulus. Its sign bit is flipped, so that
/// signed comparison puts the draws in the order of their states.
/// </summary>
internal readonly struct Randu : IDraw
{
    public static int Encode(uint state) => (int)(state << 1) ^ int.MinValue;

    public static int Draw(int counter, int key, int secondKey) => counter * key;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TLanes Draw<TLanes>(TLanes counter, TLanes key, TLanes secondKey)
        where TLanes : struct, ILanes<TLanes> => counter * key;
}
