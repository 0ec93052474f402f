using Narp.Core.Model;
using Narp.Core.Model.Planning;

namespace Narp.Core.Dispatch.State;

/// <summary>A device that is dispatched individually: a store, a demand response or an energy-limited unit.</summary>
/// <param name="Number">Its number in the plan's <see cref="DeviceTable"/>, by which its outages are drawn.</param>
/// <param name="Place">Its index among the study's devices of its kind. Limited units follow the stores.</param>
internal sealed record FleetMember(Device Device, int Number, int Place)
{
    public int Area { get; init; }

    /// <summary>Its index in the array for its kind in a <see cref="LevelState"/>.</summary>
    public int Slot { get; init; }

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
