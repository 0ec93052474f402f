using System.Runtime.CompilerServices;
using Narp.Core.Model;
using Narp.Core.Model.Planning;
using Narp.Transmission.Grids;

namespace Narp.Core.Sampling;

/// <summary>
/// One thread's source of device states, by their numbers in the <see cref="DeviceTable"/>. State 0 is up.
/// </summary>
internal abstract class Sampler(Plan plan) : IUnitCapacities
{
    private readonly double[] keptShares = [.. plan.Study.Units.SelectMany(unit => unit.StateShares)];
    private byte[] maintenanceWeeks = [];

    /// <summary>The number that keys the random draws: the year, or <see cref="KeyOf"/> for a trajectory.</summary>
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
        Reset(year, plan.Calendar.Order.Of(year));
        DrawYear();
    }

    public void StartWarmUp(int year) =>
        StartTrajectory(year, WeatherDraw.OfWarmUp(plan, KeyOf(year, Trajectory.WarmUp)), Trajectory.WarmUp);

    /// <summary>A negative stand-in for the year's number, unique to this year and trajectory.</summary>
    public static int KeyOf(int year, Trajectory trajectory) => -(year + ((int)trajectory * SizeLimits.Years));

    public void StartTrajectory(int year, Weather weather, Trajectory trajectory)
    {
        Reset(year, weather);
        Year = KeyOf(year, trajectory);
        DrawYear();
    }

    /// <summary>The first risky step from this one on; past the end of the year if there is none.</summary>
    public int NextRiskyStep(int step) => Weather.FirstStep + Risky.Next(step - Weather.FirstStep);

    /// <summary>Moves to any step that has been drawn. Moving forward is quickest.</summary>
    public void MoveTo(int step)
    {
        if (step < Now.Step)
        {
            Rewind();
        }

        Now = MomentOf(step);
        plan.Capacities.Fill(Now, CapacityMw);
        SubtractOutages();
    }

    /// <summary>A device's state in the current step.</summary>
    public abstract int State(int device);

    /// <summary>A device's state in any step that has been drawn.</summary>
    public abstract int StateAt(int device, int step);

    public abstract ReadOnlySpan<byte> TieStates();

    /// <summary>Sets the states and limits of a network's ties for the current step.</summary>
    public void SetTieLimits(NetworkPlan network, Limits limits) =>
        network.SetTieLimits(limits, Now.Step, TieStates(), this);

    public double UnitMw(int unit) => plan.Capacities.UnitMw(unit, Now) * KeptShare(unit, State(unit));

    protected void Reset(int year, Weather weather)
    {
        Year = year;
        Weather = weather;
        maintenanceWeeks = plan.MaintenanceCalendars.Of(year);
        Risky.Clear();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected Moment MomentOf(int step)
    {
        int day = plan.Calendar.DayOfStep[step];
        return new Moment(step, plan.Calendar.Days[day].Season, maintenanceWeeks[day]);
    }

    protected double KeptShare(int unit, int state) => keptShares[(Unit.StateCount * unit) + state];

    /// <summary>Clears any cache that assumes that steps are visited in increasing order.</summary>
    protected virtual void Rewind() { }

    /// <summary>Prepares the year's draws, and fills <see cref="Risky"/>.</summary>
    protected abstract void DrawYear();

    /// <summary>Takes the current step's forced outages from <see cref="CapacityMw"/>.</summary>
    protected abstract void SubtractOutages();
}
