using System.Runtime.CompilerServices;

namespace Narp.Core;

/// <summary>
/// One thread's source of device states. Devices are numbered units, ties, stores, demand response. A unit's states are up,
/// derated and out; a store's are up and out.
/// </summary>
internal abstract class Sampler(Plan plan)
{
    public const int Derated = 1;
    public const int Out = 2;

    private readonly double[] keptShares =
    [
        .. plan.Study.Units.SelectMany(unit => new[] { 1, 1 - (unit.DeratingPercent / 100), 0 }),
    ];
    private byte[] maintenanceWeeks = [];

    public int Year { get; private set; }

    public Weather Weather { get; private set; } = plan.Calendar.Weathers[0];

    public Moment Now { get; private set; }

    /// <summary>Each area's available capacity in the current step.</summary>
    public double[] CapacityMw { get; } = new double[plan.AreaCount];

    protected Plan Plan => plan;

    /// <summary>Includes every step of the year in which some area is short.</summary>
    protected StepSet Risky { get; } = new(plan.Calendar.LongestYearSteps);

    public void StartYear(int year)
    {
        Year = year;
        Weather = plan.WeatherOf(year);
        maintenanceWeeks = plan.MaintenanceWeeksOf(year);
        Risky.Clear();
        DrawYear();
    }

    public int NextRiskyStep(int step) => Weather.FirstStep + Risky.Next(step - Weather.FirstStep);

    public void MoveTo(int step)
    {
        Now = MomentOf(step);
        plan.Capacities.Fill(Now, CapacityMw);
        SubtractOutages();
    }

    /// <summary>A device's state in the current step.</summary>
    public abstract int State(int device);

    public abstract ReadOnlySpan<byte> TieStates();

    public double UnitMw(int unit) => plan.Capacities.UnitMw(unit, Now) * KeptShare(unit, State(unit));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected Moment MomentOf(int step)
    {
        int day = plan.Calendar.DayOfStep[step];
        return new Moment(step, plan.Calendar.Days[day].Season, maintenanceWeeks[day]);
    }

    protected double KeptShare(int unit, int state) => keptShares[(3 * unit) + state];

    protected abstract void DrawYear();

    protected abstract void SubtractOutages();
}
