namespace Narp.Core.Dispatch;

/// <summary>An area's requested injection under contracts and joint ownership, for either set of rules.</summary>
internal static class ScheduledInterchange
{
    /// <summary>The scheduled net export, except that an area imports no more than its deficit.</summary>
    public static double Mw(double scheduleMw, double marginMw) => Math.Max(scheduleMw, Math.Min(marginMw, 0));
}
