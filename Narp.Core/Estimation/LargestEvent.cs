namespace Narp.Core.Estimation;

/// <summary>Each is the largest of its kind; they need not belong to one event.</summary>
/// <remarks>Snapshots hold it as it lies in memory, so its fields and their order cannot change.</remarks>
internal readonly record struct LargestEvent(double Hours, double Mw, double Mwh)
{
    public LargestEvent Max(LargestEvent other) =>
        new(Math.Max(Hours, other.Hours), Math.Max(Mw, other.Mw), Math.Max(Mwh, other.Mwh));
}
