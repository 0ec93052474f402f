using Narp.Core.Planning;
using Narp.Core.Steps;
using Narp.Transmission.Dispatching;

namespace Narp.Core.ModernRules;

/// <summary>
/// A device that carries energy from step to step. In each step it begins, is dispatched in one of two ways, and ends.
/// </summary>
internal abstract class DeviceState(int area)
{
    public int Area => area;

    /// <summary>What it would take from the grid.</summary>
    public double WantedMw { get; protected set; }

    /// <summary>What it gains for each MW that it takes.</summary>
    public double Reward { get; protected set; }

    /// <summary>What it can give at a cost.</summary>
    public double ReserveMw { get; protected set; }

    /// <summary>The part of that which is inflow that it would otherwise store.</summary>
    public double DivertibleMw { get; protected set; }

    /// <summary>What it gives whether it is needed or not.</summary>
    public double FreeMw { get; protected set; }

    /// <summary>Whether the current step may leave some of its debt unserved.</summary>
    public bool IsDue { get; protected set; }

    /// <summary>Whether steps without a shortage leave it as it is.</summary>
    public bool IsAtRest { get; protected set; }

    /// <summary>Whether it gives power even at rest.</summary>
    public virtual bool HasInflow => false;

    /// <summary>At the end of the last step that it took part in.</summary>
    public double StoredMwh { get; protected set; }

    /// <summary>The step from which its past no longer bears on it, if it is left alone.</summary>
    public abstract int ForgetsAt { get; }

    public abstract void StartYear(Weather weather);

    /// <summary>Starts in the course of a year, as it is once it has forgotten its past.</summary>
    public virtual void StartAfresh(Weather weather, int step) => StartYear(weather);

    /// <summary>Starts the year that follows its own warm-up.</summary>
    public virtual void StartNextYear(Weather weather) => StartYear(weather);

    /// <summary>Once its year is started, takes what it keeps from the end of a warm-up year.</summary>
    public virtual void CarryOver(DeviceState ended) { }

    /// <summary>Takes all that another state of the same device carries into its next step.</summary>
    public abstract void TakeOver(DeviceState other);

    public abstract void Begin(int step, bool isUp);

    public abstract void AddOffers(Offers offers);

    /// <summary>Ends the step, and adds what it leaves unserved to the totals.</summary>
    /// <param name="offers">Null if the device gets all that it wants and gives nothing.</param>
    public abstract void End(int step, Offers? offers, FleetTotals totals);

    /// <summary>What it gave the grid in the step just ended, less what it took.</summary>
    /// <param name="offers">As for <see cref="End"/>.</param>
    public abstract double OutputMw(Offers? offers);

    /// <param name="unusedMw">Each area's unused generation and inflow. The device takes its own part out.</param>
    public abstract void Describe(StepDetails details, double[] unusedMw);
}
