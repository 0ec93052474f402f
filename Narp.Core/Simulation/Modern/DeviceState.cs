using Narp.Transmission;

namespace Narp.Core;

/// <summary>A device that carries energy from step to step. In each step it begins, is dispatched in one of two ways, and ends.</summary>
internal abstract class DeviceState(int area)
{
    public int Area => area;

    /// <summary>What it would take from the grid.</summary>
    public double WantedMw { get; protected set; }

    /// <summary>What it gains for each MW that it takes.</summary>
    public double Reward { get; protected set; }

    /// <summary>What it can give at a cost.</summary>
    public double ReserveMw { get; protected set; }

    /// <summary>What it gives whether it is needed or not.</summary>
    public double FreeMw { get; protected set; }

    public abstract double EnergyMwh { get; }

    /// <summary>Whether steps without a shortage leave it as it is.</summary>
    public bool IsAtRest { get; protected set; }

    public abstract void StartYear(Weather weather);

    public abstract void Begin(int step, bool isUp);

    public abstract void AddOffers(Offers offers);

    /// <summary>Ends the step, and returns the MWh that it leaves unserved.</summary>
    /// <param name="offers">Null if the device gets all that it wants and gives nothing.</param>
    public abstract double End(int step, Offers? offers);
}
