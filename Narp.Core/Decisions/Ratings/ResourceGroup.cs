using Narp.Core.Dispatch.State;
using Narp.Core.Model;
using Narp.Core.Model.Planning;

namespace Narp.Core.Decisions.Ratings;

/// <summary>The devices of one class in one area.</summary>
/// <param name="Units">Its units without an energy limit, by their indexes in the study.</param>
/// <param name="Members">Its other devices, by their indexes among the plan's <see cref="FleetMember"/>s.</param>
internal sealed record ResourceGroup(string Category, int Area, double Mw, int[] Units, int[] Members)
{
    /// <summary>The groups that have any MW, by class in the order of the study, and then by area.</summary>
    public static ResourceGroup[] Of(Plan plan)
    {
        var study = plan.Study;
        var areas = study.AreaIndexes();
        var members = FleetMember.Of(plan).Select((member, index) => new Entry(member.Device, index, IsMember: true));
        var units = study.Units.Select((unit, index) => new Entry(unit, index, IsMember: false));
        var entries = units.Where(unit => !study.Units[unit.Index].IsEnergyLimited).Concat(members);
        var categorised = study
            .Devices.Where(device => device.Category.Length > 0)
            .Select(device => device.Kind)
            .ToHashSet();
        var classes = entries
            .Where(entry => RatedMw(entry.Device) > 0)
            .GroupBy(entry => ClassOf(entry.Device, categorised), StringComparer.OrdinalIgnoreCase);

        List<ResourceGroup> groups = [];
        foreach (var ofClass in classes)
        {
            var byArea = ofClass.GroupBy(entry => areas[entry.Device.Area]).OrderBy(area => area.Key);
            groups.AddRange(byArea.Select(area => Of(ofClass.Key, area.Key, [.. area])));
        }

        return [.. groups];
    }

    private static ResourceGroup Of(string category, int area, Entry[] entries) =>
        new(
            category,
            area,
            entries.Sum(entry => RatedMw(entry.Device)),
            [.. entries.Where(entry => !entry.IsMember).Select(entry => entry.Index)],
            [.. entries.Where(entry => entry.IsMember).Select(entry => entry.Index)]
        );

    /// <param name="categorised">The kinds of which some device has a category.</param>
    private static string ClassOf(Device device, HashSet<ResourceKind> categorised)
    {
        if (device.Category.Length > 0)
        {
            return device.Category;
        }

        string kind = ResourceList.Of(device.Kind).Plural;
        return categorised.Contains(device.Kind) ? $"other {kind}" : kind;
    }

    /// <summary>A unit whose profile is a share of capacity counts in full, even if the share stays below 1.</summary>
    private static double RatedMw(Device device) =>
        device is Unit { Profile.Max: <= Unit.HighestLikelyShare } unit
            ? unit.SeasonalCapacityMw.Max()
            : device.NameplateMw;

    private sealed record Entry(Device Device, int Index, bool IsMember);
}
