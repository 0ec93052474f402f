namespace Narp.Core.Estimation;

/// <summary>The longest duration, highest shortfall and most energy of any event, not always of the same one.</summary>
/// <remarks>Snapshots hold it as it lies in memory, so its fields and their order cannot change.</remarks>
internal readonly record struct LargestEvent(double Hours, double Mw, double Mwh)
{
    public LargestEvent Max(LargestEvent other) =>
        new(Math.Max(Hours, other.Hours), Math.Max(Mw, other.Mw), Math.Max(Mwh, other.Mwh));
}
