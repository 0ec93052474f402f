namespace Narp.Core.Dispatch.State;

/// <summary>
/// How stores and demand response count power and energy. An energy without a unit in its name is in this scale's.
/// </summary>
internal sealed class EnergyScale
{
    /// <summary>A whole power keeps this many decimals of a unit. The rest is a solver's round-off.</summary>
    private const int PowerDecimals = 6;

    /// <summary>An energy this near 0, or this share of the capacity near it, differs only by round-off.</summary>
    private const double EnergyRoundOff = 1e-9;

    private readonly bool isWhole;
    private readonly double unitMw;

    /// <summary>The energy of one unit of power held for one step.</summary>
    private readonly double energyPerPower;
    private readonly double powerPerEnergy;

    private EnergyScale(double unitMw, double unitMwh, TimeSpan step, bool isWhole)
    {
        this.isWhole = isWhole;
        this.unitMw = unitMw;
        UnitMwh = unitMwh;
        energyPerPower = unitMw * step.TotalSeconds / (unitMwh * TimeSpan.SecondsPerHour);
        powerPerEnergy = unitMwh * TimeSpan.SecondsPerHour / (unitMw * step.TotalSeconds);
    }

    public double UnitMwh { get; }

    /// <summary>MW and MWh without rounding, or for a PRAS system whole numbers of its own units.</summary>
    public static EnergyScale Of(Study study) =>
        study.Settings.PrasUnits is { } units
            ? new(units.PowerMw, units.EnergyMwh, study.Timeline.Step, isWhole: true)
            : new(unitMw: 1, unitMwh: 1, study.Timeline.Step, isWhole: false);

    /// <summary>
    /// Clears round-off from an energy that is at 0 or at its capacity, so that a store becomes idle.
    /// </summary>
    public static double Settle(double energy, double capacity)
    {
        if (energy < EnergyRoundOff)
        {
            return 0;
        }

        bool isFull = Math.Abs(capacity - energy) < EnergyRoundOff * (1 + capacity);
        return isFull ? capacity : energy;
    }

    public double Round(double energy) => isWhole ? Math.Round(energy) : energy;

    public double Ceiling(double energy) => isWhole ? Math.Ceiling(energy) : energy;

    public double FromMwh(double mwh) => isWhole ? Math.Round(mwh / UnitMwh) : mwh;

    public double TotalMwh(double[] energies)
    {
        double sumMwh = 0;
        foreach (double energy in energies)
        {
            sumMwh += energy * UnitMwh;
        }

        return sumMwh;
    }

    /// <summary>The power that an energy allows for one step, within a limit.</summary>
    public double AllowedMw(double limitMw, double energy)
    {
        if (energy > 0)
        {
            double power = energy * powerPerEnergy;
            return double.MinNative(limitMw, isWhole ? Math.Floor(power) * unitMw : power);
        }

        return 0;
    }

    /// <summary>
    /// The energy of a power held for one step. A whole power is cleared of round-off, which rounding up would make a
    /// unit.
    /// </summary>
    public double EnergyOf(double mw)
    {
        double power = isWhole ? Math.Round(mw / unitMw, PowerDecimals) : mw;
        return power * energyPerPower;
    }
}
