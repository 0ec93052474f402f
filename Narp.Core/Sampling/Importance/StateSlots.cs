using Narp.Core.Model.Planning;

namespace Narp.Core.Sampling.Importance;

/// <summary>Gives every device's outage states (all but state 0) an index, or slot, and finds their impacts.</summary>
internal sealed class StateSlots
{
    private readonly Plan plan;
    private readonly int[] firstSlots;
    private readonly int[] areaOfFleet;

    public StateSlots(Plan plan, OutageChain[] chains)
    {
        this.plan = plan;
        Chains = chains;
        firstSlots = new int[chains.Length + 1];
        for (int device = 0; device < chains.Length; device++)
        {
            firstSlots[device + 1] = firstSlots[device] + chains[device].StateCount - 1;
        }

        Failing = [.. Enumerable.Range(0, chains.Length).Where(device => !chains[device].NeverFails)];
        var areas = plan.Study.AreaIndexes();
        areaOfFleet = Array.ConvertAll(plan.Devices.Fleet, device => areas[device.Area]);
    }

    public Plan Plan => plan;

    public OutageChain[] Chains { get; }

    /// <summary>The devices that are not always in their first state.</summary>
    public int[] Failing { get; }

    public int SlotOf(int device, int state) => firstSlots[device] + state - 1;

    /// <summary>A device's part of a table by slot. Its state 1 comes first.</summary>
    public Span<T> Of<T>(T[] table, int device) => table.AsSpan(firstSlots[device]..firstSlots[device + 1]);

    /// <summary>Whether a device is one of the units that a bottleneck takes to be out.</summary>
    public bool IsTakenOut(int device, Bottleneck bottleneck) =>
        device < plan.Devices.UnitCount && bottleneck.UnitsOut.Contains(plan.Study.Units[device].Name);

    /// <summary>By slot, the shortfall that a state adds at a bottleneck.</summary>
    public double[] ImpactsMw(Bottleneck bottleneck, Moment moment)
    {
        double[] impactsMw = new double[firstSlots[^1]];
        foreach (int device in Failing)
        {
            var own = Of(impactsMw, device);
            for (int index = 0; index < own.Length; index++)
            {
                own[index] = ImpactMw(bottleneck, device, state: index + 1, moment);
            }
        }

        return impactsMw;
    }

    private double ImpactMw(Bottleneck bottleneck, int device, int state, Moment moment)
    {
        var devices = plan.Devices;
        if (device < devices.UnitCount)
        {
            double lostShare = state == Unit.OutState ? 1 : plan.Study.Units[device].DeratingPercent / 100;
            return bottleneck.AreaWeights[devices.AreaOfUnit[device]]
                * lostShare
                * plan.Capacities.UnitMw(device, moment);
        }

        if (device < devices.NumberInFleet(0))
        {
            return bottleneck.ImpactMw(plan.Network, device - devices.NumberOfTie(0), state, moment.Step);
        }

        int index = device - devices.NumberInFleet(0);
        return bottleneck.AreaWeights[areaOfFleet[index]] * devices.Fleet[index].NameplateMw;
    }
}
