using Narp.Core.Dispatch.State;
using Narp.Core.Sampling;
using Narp.Transmission.Dispatching;

namespace Narp.Core.Dispatch.Stepwise;

/// <summary>
/// One member of the fleet in a step. <see cref="Begin"/> reads its state and finds its limits, the network takes some
/// of its offers, and <see cref="End"/> writes its new state.
/// </summary>
internal abstract class DeviceDispatch(FleetMember member)
{
    public int Area { get; } = member.Area;

    /// <inheritdoc cref="FleetMember.Number"/>
    public int Number { get; } = member.Number;

    /// <summary>What it would take from the grid, to charge or to pay back.</summary>
    public double DemandMw { get; protected set; }

    /// <summary>The value of each MW that it takes, on the scale of the <see cref="CostBands"/>.</summary>
    public double Reward { get; protected set; }

    /// <summary>What it can give in a shortage, by discharging, borrowing or diverting inflow.</summary>
    public double SupplyMw { get; protected set; }

    /// <summary>The part of <see cref="SupplyMw"/> that is inflow which it would otherwise store.</summary>
    public double DivertibleMw { get; protected set; }

    /// <summary>Inflow that it cannot store, and so gives whether it is needed or not.</summary>
    public double FreeMw { get; protected set; }

    /// <summary>Whether the current step may leave some of its debt unserved.</summary>
    public bool IsDue { get; protected set; }

    /// <summary>Whether steps without a shortage leave its state as it is.</summary>
    public bool IsIdle { get; protected set; }

    /// <summary>Whether it gives power even when it is idle.</summary>
    public bool HasInflow { get; protected init; }

    /// <inheritdoc cref="FleetMember.Slot"/>
    protected int Slot { get; } = member.Slot;

    /// <summary>Begins a window of steps.</summary>
    public abstract void Start(Sampler outages, LevelState state);

    public abstract void Begin(int step, bool isUp);

    public abstract void AddOffers(Offers offers);

    /// <summary>Ends the step, and adds what it leaves unserved to the totals.</summary>
    /// <param name="offers">Null if the step passed the <see cref="FeasibilityScreen"/>.</param>
    public abstract void End(int step, Offers? offers, FleetTotals totals);

    /// <summary>What it gave the grid in the step just ended, less what it took.</summary>
    /// <param name="offers">As for <see cref="End"/>.</param>
    public abstract double OutputMw(Offers? offers);

    /// <param name="unusedMw">Each area's unused generation and inflow. The device subtracts its own part.</param>
    public abstract void Describe(StepDetails details, double[] unusedMw);
}
