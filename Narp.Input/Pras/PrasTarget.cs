using Narp.Core.Model.Planning;
using Narp.Core.Sampling;
using PureHDF;

namespace Narp.Input.Pras;

/// <summary>A .pras file that is being built in memory, with the study that goes into it.</summary>
/// <param name="chains">As <see cref="OutageChain.All"/> gives them: the units first, and then the ties.</param>
internal sealed class PrasTarget(Study study, Plan plan, OutageChain[] chains, PrasTables tables)
{
    public Study Study => study;

    public Plan Plan => plan;

    public PrasTables Tables => tables;

    public H5File File { get; } = new();

    /// <summary>
    /// Whether the file's format version has initial states. If so, they must be written for every group of stores or
    /// demand response.
    /// </summary>
    public required bool HoldsInitialStates { get; init; }

    public double StepHours => plan.Calendar.StepHours;

    public OutageChain ChainOfUnit(int index) => chains[index];

    public OutageChain ChainOfTie(int index) => chains[study.Units.Length + index];

    /// <summary>Adds a group with the names and outages of devices that are either up or out.</summary>
    public H5Group AddDevices(string name, Device[] devices) => AddDevices(name, devices, devices.Select(OutagesOf));

    public H5Group AddDevices(string name, Device[] devices, IEnumerable<PrasOutages> outages)
    {
        var group = new H5Group { [PrasFormat.Core] = Array.ConvertAll(devices, RowOf) };
        AddOutages(group, [.. outages]);
        File[name] = group;
        return group;
    }

    public void AddOutages(H5Group group, PrasOutages[] outages)
    {
        group[PrasFormat.FailureChances] = tables.Fraction(outages, outage => outage.Failure);
        group[PrasFormat.RepairChances] = tables.Fraction(outages, outage => outage.Repair);
    }

    private static PrasDevice RowOf(Device device) =>
        new(PrasFormat.CheckedName(device.Name), PrasFormat.CheckedName(device.Category), device.Area);

    private PrasOutages OutagesOf(Device device) => PrasOutages.Of(device, plan.Calendar);
}
