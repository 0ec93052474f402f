namespace Narp.Core.Sampling;

/// <summary>
/// A draw as a pure function of a step's counter and a device's keys. Draws span all signed 32-bit values.
/// </summary>
internal interface IDraw
{
    static abstract int Draw(int counter, int key, int secondKey);

    static abstract TLanes Draw<TLanes>(TLanes counter, TLanes key, TLanes secondKey)
        where TLanes : struct, ILanes<TLanes>;
}
