using Narp.Core.Model;

namespace Narp.Core.Dispatch.Stepwise;

/// <summary>The totals that a fleet's devices add to as they end a step.</summary>
/// <param name="injectionMw">Each area's net export, in a step that was dispatched.</param>
internal sealed class FleetTotals(double[] injectionMw, double stepHours)
{
    /// <summary>By area: borrowed load that was never paid back.</summary>
    public double[] UnservedMw { get; } = new double[injectionMw.Length];

    /// <summary>The unserved energy of demand response that had borrowed while its area exported.</summary>
    public double UnrepaidAssistanceMwh { get; set; }

    public bool Exports(int area) => injectionMw[area] > Loss.SmallestMw;

    public void AddUnserved(int area, double mwh) => UnservedMw[area] += mwh / stepHours;
}
