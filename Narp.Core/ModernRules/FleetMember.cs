using Narp.Core.Model;
using Narp.Core.Planning;

namespace Narp.Core.ModernRules;

/// <summary>A device that is dispatched by itself.</summary>
/// <param name="Number">In the plan's <see cref="DeviceTable"/>.</param>
/// <param name="Place">In the <see cref="FleetPlan"/>'s ranks of its kind.</param>
internal sealed record FleetMember(Device Device, int Number, int Place)
{
    /// <summary>Whether it is a very small copy of the member at its place.</summary>
    public bool IsCopy { get; init; }

    /// <summary>The plan's stores and demand response, and then its limited units.</summary>
    public static FleetMember[] Of(Plan plan)
    {
        var study = plan.Study;
        var fleet = ResourceList.Fleet.SelectMany(list => list.Get(study).Index());
        var limited = plan.Devices.LimitedUnits;
        return
        [
            .. fleet.Select(
                (device, index) => new FleetMember(device.Item, plan.Devices.NumberInFleet(index), device.Index)
            ),
            .. limited.Select((unit, index) => new FleetMember(study.Units[unit], unit, study.Stores.Length + index)),
        ];
    }
}
