using Narp.Core.Model;
using Narp.Core.ModernRules;
using Narp.Core.Planning;

namespace Narp.Core.Increments;

/// <summary>
/// What the threads share of a system with its increments. Each device that is dispatched by itself has a small copy,
/// which has outages of its own.
/// </summary>
internal sealed class IncrementPlan
{
    private const string CopyMark = " (increment)";

    /// <summary>For each of the system's members, its copy. One without any MW has none.</summary>
    private readonly Dictionary<int, FleetMember> copies = [];

    /// <param name="sizeMw">Of each increment.</param>
    /// <param name="frozen">The system's study, with its maintenance fixed where it falls.</param>
    public IncrementPlan(CheckedStudy system, Study frozen, Increment[] increments, double sizeMw)
    {
        Groups = ResourceGroup.Of(system.Plan);
        Increments = increments;
        SizeMw = sizeMw;
        Scales = Array.ConvertAll(increments, increment =>
            increment.Groups.Length == 0 ? 0 : sizeMw / increment.PresentMw(Groups)
        );

        var own = FleetMember.Of(system.Plan);
        var copied = Copy(own, frozen);
        var extended =
            copied.Count == 0
                ? system
                : new CheckedStudy(With(frozen, copied.Values), SettingOverrides.None, system.Plan.Tuning);
        Plan = extended.Plan;
        Equipment = (ModernEquipment)extended.Equipment;
        MeanOutput = new MeanOutput(Plan, Equipment.Chains);

        // The costs and ranks stay those of the system, so that it is dispatched just as it is without increments.
        FleetPlan = ((ModernEquipment)system.Equipment).FleetPlan;
        var numbered = FleetMember.Of(Plan).ToDictionary(member => KeyOf(member.Device));
        Members = Array.ConvertAll(own, member => numbered[KeyOf(member.Device)] with { Place = member.Place });
        foreach (var (index, copy) in copied)
        {
            copies[index] = numbered[KeyOf(copy)] with { Place = own[index].Place, IsCopy = true };
        }
    }

    /// <summary>Of the system and all copies. A resolver takes only some of them.</summary>
    public Plan Plan { get; }

    public ModernEquipment Equipment { get; }

    public FleetPlan FleetPlan { get; }

    public MeanOutput MeanOutput { get; }

    public ResourceGroup[] Groups { get; }

    public Increment[] Increments { get; }

    public double SizeMw { get; }

    /// <summary>By increment, its size over that of its groups.</summary>
    public double[] Scales { get; }

    /// <summary>The system's own.</summary>
    public FleetMember[] Members { get; }

    /// <summary>The system's members, and then the copies of those in these groups.</summary>
    public FleetMember[] MembersWith(IEnumerable<int> groups) =>
        [.. Members, .. groups.SelectMany(group => Groups[group].Members).Select(member => copies[member])];

    private static (string Family, string Name) KeyOf(Device device) => (device.Family, device.Name);

    private static Study With(Study study, IEnumerable<Device> added)
    {
        foreach (var ofKind in added.GroupBy(device => device.Kind))
        {
            var list = ResourceList.Of(ofKind.Key);
            study = list.Set(study, list.Get(study).Concat(ofKind));
        }

        return study;
    }

    private SortedDictionary<int, Device> Copy(FleetMember[] own, Study frozen)
    {
        var models = frozen.Devices.ToDictionary(KeyOf);
        SortedDictionary<int, Device> copied = [];
        foreach (var (increment, scale) in Increments.Zip(Scales))
        {
            foreach (int member in increment.Groups.SelectMany(group => Groups[group].Members))
            {
                var model = models[KeyOf(own[member].Device)];
                copied.Add(member, model.Scaled(scale) with { Name = model.Name + CopyMark });
            }
        }

        return copied;
    }
}
