using Narp.Core.Model;

namespace Narp.Core;

/// <summary>A part of the system with no limits inside it.</summary>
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
    /// Operating reserve that is held even while load is shed. It counts as load for a loss, but not as demand.
    /// </summary>
    public Series? ReserveMw { get; init; }

    /// <summary>Where the <see cref="Study.OutageCurves"/> of its devices are read.</summary>
    public Series? TemperatureCelsius { get; init; }

    /// <summary>Load added to every step, whatever the forecast level, by the trials of a search.</summary>
    internal double AddedLoadMw { get; init; }

    internal double EffectivePeakMw => PeakMw ?? Load.Max;
}
