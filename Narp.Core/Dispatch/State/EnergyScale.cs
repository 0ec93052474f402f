namespace Narp.Core.Dispatch.State;

/// <summary>
/// The units and rounding of power and energy for stores and demand response. An energy whose name has no unit, such as
/// Mwh, is in multiples of <see cref="UnitMwh"/>.
/// </summary>
internal sealed class EnergyScale
{
    /// <summary>With PRAS's integer units, power is rounded to this many decimals to drop solver round-off.</summary>
    private const int PowerDecimals = 6;

    /// <summary>An energy this near 0, or relatively this near the capacity, differs only by round-off.</summary>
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

    /// <summary>Snaps an energy within round-off of 0 or the capacity to it, so that a store can become idle.</summary>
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

    /// <summary>The energy of a power held for one step.</summary>
    /// <remarks>
    /// With integer units, round-off is removed first, or rounding up would turn it into a whole unit.
    /// </remarks>
    public double EnergyOf(double mw)
    {
        double power = isWhole ? Math.Round(mw / unitMw, PowerDecimals) : mw;
        return power * energyPerPower;
    }
}
