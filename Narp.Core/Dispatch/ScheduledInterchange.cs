namespace Narp.Core.Dispatch;

/// <summary>What an area asks of the scheduled transfers, under either rules.</summary>
internal static class ScheduledInterchange
{
    /// <summary>Its scheduled net export, except that it takes no more of its imports than it lacks.</summary>
    public static double Mw(double scheduleMw, double marginMw) => Math.Max(scheduleMw, Math.Min(marginMw, 0));
}
