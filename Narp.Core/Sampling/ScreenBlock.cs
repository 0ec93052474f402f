namespace Narp.Core.Sampling;

/// <summary>
/// A block of capacity that is there unless its device's draw is above the limit. The keys change each year.
/// </summary>
internal record struct ScreenBlock(int Device, int Limit, int Size)
{
    public int Key { get; set; }

    public int SecondKey { get; set; }
}
