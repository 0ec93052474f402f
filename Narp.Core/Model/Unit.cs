using Narp.Core.Model;

namespace Narp.Core;

/// <summary>A generating unit.</summary>
public sealed record Unit : Device
{
    internal const int DeratedState = 1;
    internal const int OutState = 2;
    internal const int StateCount = 3;

    /// <summary>A profile with a higher value is probably in MW rather than a share of the capacity.</summary>
    internal const double HighestLikelyShare = 1.5;

    private const int PlantNameLength = 4;
    private const double HighestCostPerMwh = 1e9;
    private const double HighestEnergyLimitMwh = 1e15;

    /// <summary>The round-off by which FOR + DFOR may exceed 1.</summary>
    private const double RateRoundOff = 1e-9;

    /// <summary>Wide enough to accept three owners of 33.33% each.</summary>
    private const double OwnershipTolerancePercent = 0.0101;

    public Unit(string name, string area, double capacityMw)
        : base(name, area) => SeasonalCapacityMw = [capacityMw, capacityMw, capacityMw, capacityMw];

    /// <summary>One value for each of the four seasons.</summary>
    public ImmutableArray<double> SeasonalCapacityMw { get; init; }

    /// <summary>Multiplies the capacity in each step, for wind, solar and run-of-river hydro.</summary>
    public Series? Profile { get; init; }

    /// <summary>The probability of the derated state (DFOR).</summary>
    public double DeratedOutageRate { get; init; }

    /// <summary>The share of capacity lost in the derated state (DER).</summary>
    public double DeratingPercent { get; init; }

    public PlannedOutages Maintenance { get; init; }

    /// <summary>
    /// The units of a plant take their maintenance in turn. If this is null, and always under the Fortran's rules, the
    /// first four characters of the unit's name identify the plant.
    /// </summary>
    public string? Plant { get; init; }

    /// <summary>One percentage for each area, in order. Empty if the unit belongs to the area it stands in.</summary>
    public ImmutableArray<double> OwnershipPercent { get; init; } = [];

    /// <summary>Used by production costing only.</summary>
    public double VariableCostPerMwh { get; init; }

    /// <summary>
    /// The most energy that it can supply in each <see cref="LimitPeriod"/>. A unit with such a limit is dispatched
    /// with the stores.
    /// </summary>
    public double? EnergyLimitMwh { get; init; }

    /// <summary>If set, it replaces <see cref="EnergyLimitMwh"/>. A period has the value of its first step.</summary>
    public Series? EnergyLimitProfileMwh { get; init; }

    public LimitPeriod LimitPeriod { get; init; }

    public override double NameplateMw => SeasonalCapacityMw.Max() * (Profile?.Max ?? 1);

    internal static ResourceList List { get; } =
        new()
        {
            Property = nameof(Study.Units),
            Singular = "unit",
            Plural = "units",
            SnapshotPart = "units",
            Get = study => study.Units,
            Set = (study, devices) => study with { Units = [.. devices.Cast<Unit>()] },
        };

    internal override ResourceKind Kind => ResourceKind.Unit;

    internal override string Family => "unit";

    internal bool IsJointlyOwned => !OwnershipPercent.IsEmpty;

    internal Series? EnergyBudgetMwh =>
        EnergyLimitProfileMwh ?? (EnergyLimitMwh is double mwh ? Series.Constant(mwh) : null);

    /// <summary>
    /// Whether a simulation enforces its energy limit. A jointly owned unit's limit is not enforced, because the
    /// owners' shares are delivered whether they are needed or not.
    /// </summary>
    internal bool IsEnergyLimited =>
        (EnergyLimitMwh is not null || EnergyLimitProfileMwh is not null) && !IsJointlyOwned;

    /// <summary>The expected share of its capacity that is lost to derating.</summary>
    internal double MeanDeratedShare => DeratedOutageRate * DeratingPercent / 100;

    internal string PlantByName => Name[..Math.Min(PlantNameLength, Name.Length)];

    internal string EffectivePlant => Plant ?? PlantByName;

    internal override bool CanFail => base.CanFail || DeratedOutageRate is > 0 and < 1;

    internal override double[] StateProbabilities =>
        [Math.Max(0, 1 - DeratedOutageRate - ForcedOutageRate), DeratedOutageRate, ForcedOutageRate];

    internal override double[] StateShares => [1, 1 - (DeratingPercent / 100), 0];

    internal override Series?[] Quantities =>
        [.. SeasonalCapacityMw.Select(Series.Constant), Profile, DeratedOutageRate, DeratingPercent];

    internal override double FleetEnergyMwh => 0;

    internal override double FleetCapacityMw(int step) => 0;

    // The unit stays in the study at 0 MW, since a tie's derating rule may name it.
    internal override Device Retired() => this with { SeasonalCapacityMw = [0, 0, 0, 0] };

    internal override Device Scaled(double factor) =>
        this with
        {
            SeasonalCapacityMw = [.. SeasonalCapacityMw.Select(mw => mw * factor)],
            EnergyLimitMwh = EnergyLimitMwh * factor,
            EnergyLimitProfileMwh = EnergyLimitProfileMwh?.Times(factor),
        };

    internal override void Check(ItemCheck check, Study study)
    {
        check.That(
            SeasonalCapacityMw.Length == CalendarYear.Seasons,
            nameof(SeasonalCapacityMw),
            $"give a capacity for each of four seasons."
        );
        foreach (var (season, capacity) in SeasonalCapacityMw.Index())
        {
            check.Range(capacity, $"{nameof(SeasonalCapacityMw)}[{season}]", 0, SizeLimits.Mw);
        }

        check.Amount(Profile, nameof(Profile));
        check.Range(DeratedOutageRate, nameof(DeratedOutageRate), 0, 1);
        check.Range(DeratingPercent, nameof(DeratingPercent), 0, 100);
        check.Range(VariableCostPerMwh, nameof(VariableCostPerMwh), -HighestCostPerMwh, HighestCostPerMwh);
        check.Range(EnergyBudgetMwh, nameof(EnergyLimitMwh), 0, HighestEnergyLimitMwh);
        check.That(
            LimitPeriod == LimitPeriod.Horizon || (Enum.IsDefined(LimitPeriod) && EnergyBudgetMwh is not null),
            nameof(LimitPeriod),
            $"a period needs an ENERGY LIMIT, and is a day, a week or a month. Give the limit, or leave the period out."
        );

        // A rate that is above 1 by itself has been reported already.
        if (ForcedOutageRate <= 1 && DeratedOutageRate <= 1 && ForcedOutageRate + DeratedOutageRate > 1 + RateRoundOff)
        {
            check.Fail(nameof(ForcedOutageRate), $"FOR and DFOR add up to more than 1. Lower one of them.");
        }

        CheckMaintenance(check, Maintenance);
        if (IsJointlyOwned)
        {
            CheckOwners(check, study.Areas.Length);
        }
    }

    internal override void AddTo(ContentHash hash)
    {
        var (isFixed, firstStart, firstWeeks, secondStart, secondWeeks) = Maintenance;
        hash.Add(SeasonalCapacityMw.AsSpan());
        hash.Add(OwnershipPercent.AsSpan());
        hash.Add(Profile);
        hash.Add(DeratedOutageRate, DeratingPercent);
        hash.Add(isFixed ? 1 : 0, firstStart, firstWeeks, secondStart, secondWeeks);
        if (EffectivePlant != PlantByName && Maintenance.TotalWeeks > 0)
        {
            hash.Add(EffectivePlant);
        }
    }

    private static void CheckMaintenance(ItemCheck check, PlannedOutages outages)
    {
        int EarliestStart(int weeks) => outages.IsFixed && weeks > 0 ? 1 : 0;

        const int Last = CalendarYear.Weeks;
        check.Range(outages.FirstWeeks, nameof(outages.FirstWeeks), 0, Last);
        check.Range(outages.SecondWeeks, nameof(outages.SecondWeeks), 0, Last);
        check.Range(outages.FirstStartWeek, nameof(outages.FirstStartWeek), EarliestStart(outages.FirstWeeks), Last);
        check.Range(outages.SecondStartWeek, nameof(outages.SecondStartWeek), EarliestStart(outages.SecondWeeks), Last);
    }

    private void CheckOwners(ItemCheck check, int areaCount)
    {
        const string Field = nameof(OwnershipPercent);
        int count = OwnershipPercent.Length;
        if (count != areaCount)
        {
            check.Fail(Field, $"it has {count} ownership shares. Give one for each of the {areaCount} areas.");
            return;
        }

        double sum = OwnershipPercent.Sum();
        check.That(
            OwnershipPercent.Min() >= 0 && Math.Abs(sum - 100) <= OwnershipTolerancePercent,
            Field,
            $"its ownership shares add up to {sum:G8}. Give percentages of 0 or more that add up to 100."
        );
    }
}
