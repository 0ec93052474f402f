using Narp.Core.Model;

namespace Narp.Core;

/// <summary>Load that can be deferred ("borrowed"). Energy that is not paid back in time is unserved.</summary>
public sealed record DemandResponse : Device
{
    private const double ShortestPaybackHours = 1e-4;
    private const double LongestPaybackHours = 1e12;

    public DemandResponse(string name, string area, Series powerMw, Series energyMwh)
        : base(name, area)
    {
        BorrowMw = powerMw;
        PaybackMw = powerMw;
        EnergyMwh = energyMwh;
    }

    public Series BorrowMw { get; init; }

    public Series PaybackMw { get; init; }

    public Series EnergyMwh { get; init; }

    public Series PaybackHours { get; init; } = 24;

    public Series BorrowEfficiency { get; init; } = 1;

    public Series PaybackEfficiency { get; init; } = 1;

    /// <summary>The share by which borrowed energy grows in each step, from -1 to 1.</summary>
    public Series Interest { get; init; } = 0;

    /// <summary>The share of its energy capacity that is owed at the start of every year.</summary>
    public double InitialBorrowedShare { get; init; }

    public override double NameplateMw => BorrowMw.Max;

    internal static ResourceList List { get; } =
        new()
        {
            Property = nameof(Study.DemandResponses),
            Singular = "demand response",
            Plural = "demand response",
            SnapshotPart = "demand response",
            Get = study => study.DemandResponses,
            Set = (study, devices) => study with { DemandResponses = [.. devices.Cast<DemandResponse>()] },
        };

    internal override ResourceKind Kind => ResourceKind.DemandResponse;

    internal override string Family => "response";

    internal override Series?[] Quantities =>
        [
            BorrowMw,
            PaybackMw,
            EnergyMwh,
            PaybackHours,
            BorrowEfficiency,
            PaybackEfficiency,
            Interest,
            InitialBorrowedShare,
        ];

    internal override double FleetEnergyMwh => EnergyMwh.Max;

    internal override double FleetCapacityMw(int step) => 0;

    internal override Device Scaled(double factor) =>
        this with
        {
            BorrowMw = BorrowMw.Times(factor),
            PaybackMw = PaybackMw.Times(factor),
            EnergyMwh = EnergyMwh.Times(factor),
        };

    internal override void Check(ItemCheck check, Study study)
    {
        check.Amount(BorrowMw, nameof(BorrowMw));
        check.Amount(PaybackMw, nameof(PaybackMw));
        check.Range(EnergyMwh, nameof(EnergyMwh), 0, SizeLimits.StoredMwh);
        check.Range(PaybackHours, nameof(PaybackHours), ShortestPaybackHours, LongestPaybackHours);
        check.Range(Interest, nameof(Interest), -1, 1);
        check.Share(BorrowEfficiency, nameof(BorrowEfficiency));
        check.Share(PaybackEfficiency, nameof(PaybackEfficiency));
        check.Share(InitialBorrowedShare, nameof(InitialBorrowedShare));
    }

    internal override void AddTo(ContentHash hash)
    {
        hash.Add(InitialBorrowedShare);
        hash.Add(BorrowMw, PaybackMw, EnergyMwh, PaybackHours);
        hash.Add(BorrowEfficiency, PaybackEfficiency, Interest);
    }
}
