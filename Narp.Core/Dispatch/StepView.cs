using Narp.Core.Dispatch;
using Narp.Core.Model.Planning;
using Narp.Core.Sampling;

namespace Narp.Core;

/// <summary>One step at one forecast level, after dispatch. Each list follows the order of the study.</summary>
public sealed class StepView
{
    private readonly Plan plan;
    private readonly Sampler sampler;
    private readonly DispatchPolicy policy;

    internal StepView(Sampler sampler, DispatchPolicy policy)
    {
        plan = policy.Plan;
        this.sampler = sampler;
        this.policy = policy;
        Details = new StepDetails(plan);
    }

    /// <summary>Counted from 0 at the start of the year.</summary>
    public int Step => sampler.Now.Step - sampler.Weather.FirstStep;

    /// <summary>The index of the year's weather in the timeline.</summary>
    public int WeatherYear => sampler.Weather.Index;

    /// <summary>From 0, in the study's order. Levels from a load forecast uncertainty (LFU) go highest first.</summary>
    public int ForecastLevel { get; internal set; }

    /// <summary>The forecast level's probability.</summary>
    public double Weight => plan.Loads.Weights[ForecastLevel];

    /// <summary>Each area's load, including any held reserve.</summary>
    public ReadOnlySpan<double> LoadMw => policy.LoadMw;

    /// <summary>The available capacity of each area's units.</summary>
    public ReadOnlySpan<double> CapacityMw => sampler.CapacityMw;

    public ReadOnlySpan<double> ShortfallMw => policy.ShortfallMw;

    /// <summary>The part of each area's shortfall that is demand response not paid back.</summary>
    public ReadOnlySpan<double> DemandResponseShortfallMw => Details.DemandResponseShortfallMw;

    /// <summary>Each area's unused generation and discharge.</summary>
    public ReadOnlySpan<double> SurplusMw => Details.SurplusMw;

    public ReadOnlySpan<double> TieFlowMw => Details.FlowMw;

    /// <summary>Each store's energy at the end of the step.</summary>
    public ReadOnlySpan<double> StoredEnergyMwh => Details.StoredMwh;

    /// <summary>What each demand response owes at the end of the step.</summary>
    public ReadOnlySpan<double> BorrowedEnergyMwh => Details.BorrowedMwh;

    internal StepDetails Details { get; }

    /// <summary>What a unit can give, after forced outages and maintenance.</summary>
    public double UnitCapacityMw(int unit) => sampler.UnitMw(unit);

    internal int DeviceState(int device) => sampler.State(device);
}
