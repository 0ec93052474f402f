namespace Narp.Transmission.Arrays;

/// <summary>Arrays that are kept from one step to the next, so that a step allocates nothing.</summary>
internal static class ScratchArray
{
    /// <summary>Makes the array at least this long, keeping its contents.</summary>
    public static void EnsureLength<T>(ref T[] array, int length)
    {
        if (array.Length < length)
        {
            Array.Resize(ref array, Math.Max(length, 2 * array.Length));
        }
    }
}
