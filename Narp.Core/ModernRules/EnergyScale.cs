namespace Narp.Core.ModernRules;

/// <summary>
/// How stores count power and energy. Normally that is MW and MWh without rounding. A PRAS system counts whole numbers
/// of its own units, and rounds as PRAS does.
/// </summary>
internal sealed class EnergyScale(PrasUnits? units, TimeSpan step)
{
    private readonly bool isWhole = units is not null;

    public double PowerMw { get; } = units?.PowerMw ?? 1;

    public double EnergyMwh { get; } = units?.EnergyMwh ?? 1;

    /// <summary>The energy of one unit of power held for one step.</summary>
    public double EnergyPerPower { get; } =
        (units?.PowerMw ?? 1) * step.TotalSeconds / ((units?.EnergyMwh ?? 1) * 3600);

    public double PowerPerEnergy { get; } =
        (units?.EnergyMwh ?? 1) * 3600 / ((units?.PowerMw ?? 1) * step.TotalSeconds);

    public double Round(double value) => isWhole ? Math.Round(value) : value;

    public double Ceiling(double value) => isWhole ? Math.Ceiling(value) : value;

    public double Energy(double mwh) => isWhole ? Math.Round(mwh / EnergyMwh) : mwh;

    /// <summary>The power that an energy allows for one step, within a limit.</summary>
    public double MostMw(double limitMw, double energy) =>
        energy > 0
            ? double.MinNative(
                limitMw,
                isWhole ? Math.Floor(energy * PowerPerEnergy) * PowerMw : energy * PowerPerEnergy
            )
            : 0;

    /// <summary>
    /// The energy of a power held for one step. A whole power is cleared of round-off, which rounding up would make a
    /// unit.
    /// </summary>
    public double EnergyOf(double mw) => (isWhole ? Math.Round(mw / PowerMw, 6) : mw) * EnergyPerPower;

    /// <summary>
    /// Clears round-off from an energy that is at 0 or at its capacity, so that a store comes to rest.
    /// </summary>
    public static double Settle(double energy, double capacity)
    {
        if (energy < 1e-9)
        {
            return 0;
        }

        if (Math.Abs(capacity - energy) < 1e-9 * (1 + capacity))
        {
            return capacity;
        }

        return energy;
    }
}
