namespace Narp.Core.Sampling;

/// <summary>Capacity that is available unless its device's draw exceeds the limit. The keys change each year.</summary>
internal record struct ScreenBlock(int Device, int Limit, int Size)
{
    public int Key { get; set; }

    public int SecondKey { get; set; }
}
