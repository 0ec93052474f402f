using Narp.Core.Dispatch.State;
using Narp.Core.Dispatch.Stepwise;
using Narp.Core.Model;
using Narp.Core.Model.Planning;
using Narp.Core.Simulation;

namespace Narp.Core.Decisions.Ratings;

/// <summary>
/// The plan of a system with its increments, shared by all threads. An increment of stores, demand response or
/// energy-limited units is a scaled-down copy of each such device, with outages of its own.
/// </summary>
internal sealed class IncrementPlan
{
    private const string CopyMark = " (increment)";

    /// <summary>The copy of each <see cref="FleetMember"/>, by its index. A member with 0 MW has none.</summary>
    private readonly Dictionary<int, FleetMember> copies = [];

    /// <param name="sizeMw">The size of each increment.</param>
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
        Factory = (ModernFactory)extended.Factory;
        MeanOutput = new MeanOutput(Plan, Factory.Chains);

        // The system's own costs and order are kept, so the base case is dispatched exactly as without increments.
        var ranks = new CopyRanks(((ModernFactory)system.Factory).FleetPlan);
        var numbered = FleetMember.Of(Plan).ToDictionary(member => KeyOf(member.Device));
        var members = own.Select(member => numbered[KeyOf(member.Device)] with { Place = member.Place });
        BaseCase = ranks.FleetPlan with { Fleet = new Fleet(Plan, members) };
        foreach (var (index, copy) in copied)
        {
            copies[index] = numbered[KeyOf(copy)] with { Place = ranks.PlaceOfCopy(own[index]) };
        }
    }

    /// <summary>The plan of the system with all the copies. Each case dispatches only some of the copies.</summary>
    public Plan Plan { get; }

    public ModernFactory Factory { get; }

    /// <summary>The system's own devices, without any copy.</summary>
    public FleetPlan BaseCase { get; }

    public MeanOutput MeanOutput { get; }

    public ResourceGroup[] Groups { get; }

    public Increment[] Increments { get; }

    public double SizeMw { get; }

    /// <summary>By increment, its size as a fraction of its groups' existing MW.</summary>
    public double[] Scales { get; }

    public PerturbedCase CaseOf(Increment increment)
    {
        double[]? perfectMw = increment.AreaShares?.Select(share => share * SizeMw).ToArray();
        return new PerturbedCase(WithCopiesOf(increment.Groups), perfectMw ?? new double[Plan.AreaCount]);
    }

    /// <summary>The system's devices, and then the copies of those in these groups.</summary>
    public FleetPlan WithCopiesOf(IEnumerable<int> groups)
    {
        var added = groups.SelectMany(group => Groups[group].Members).Select(member => copies[member]);
        return BaseCase with { Fleet = new Fleet(Plan, BaseCase.Fleet.Members.Concat(added)) };
    }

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
