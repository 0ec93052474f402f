using Narp.Core.Model;

namespace Narp.Core;

/// <summary>A part of the system with no transmission limits inside it: one node of the network.</summary>
/// <param name="Load">In MW; only its shape matters if <see cref="PeakMw"/> is set.</param>
public sealed record Area(string Name, Series Load)
{
    /// <summary>If set, the load is scaled so that its maximum is this.</summary>
    public double? PeakMw { get; init; }

    /// <summary>The load forecast's standard deviation (LFU).</summary>
    public double ForecastUncertaintyPercent { get; init; }

    public WeekRange OutageWindow { get; init; } = new(1, CalendarYear.Weeks);

    public WeekRange ForbiddenPeriod { get; init; }

    /// <summary>Caps the area's net import and its net export.</summary>
    public double FlowLimitMw { get; init; } = double.PositiveInfinity;

    /// <summary>
    /// Operating reserve that is held even while load is shed. It counts as load in deciding whether there is a loss,
    /// but not as demand in peaks or NEUE.
    /// </summary>
    public Series? ReserveMw { get; init; }

    /// <summary>The temperatures at which its devices' <see cref="Study.OutageCurves"/> are read.</summary>
    public Series? TemperatureCelsius { get; init; }

    /// <summary>Load that a credit or target search adds to every step, at every forecast level.</summary>
    internal double AddedLoadMw { get; init; }

    internal double EffectivePeakMw => PeakMw ?? Load.Max;
}
