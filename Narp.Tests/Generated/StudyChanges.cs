using Narp.Tests.Support;

namespace Narp.Tests.Generated;

/// <summary>Changes to a study whose effect on its results is known.</summary>
internal static class StudyChanges
{
    /// <summary>With all power and energy times a factor.</summary>
    public static Study Scaled(this Study study, double factor) =>
        study with
        {
            Areas = [.. study.Areas.Select(area => Scaled(area, factor))],
            Units = [.. study.Units.Select(unit => Scaled(unit, factor))],
            Ties = [.. study.Ties.Select(tie => Scaled(tie, factor))],
            InterfaceLimits = [.. study.InterfaceLimits.Select(limit => Scaled(limit, factor))],
            Contracts = [.. study.Contracts.Select(contract => contract with { Mw = contract.Mw * factor })],
            Stores = [.. study.Stores.Select(store => Scaled(store, factor))],
            DemandResponses = [.. study.DemandResponses.Select(response => Scaled(response, factor))],
            EmergencySteps = [.. study.EmergencySteps.Select(step => step with { Mw = step.Mw.Times(factor) })],
            FlowLimits = [.. study.FlowLimits.Select(term => term with { Mw = term.Mw.Times(factor) })],
        };

    /// <summary>The name with each digit counted down from 9, which keeps plants together.</summary>
    public static string Mirrored(string name) =>
        string.Concat(name.Select(letter => char.IsAsciiDigit(letter) ? (char)('0' + '9' - letter) : letter));

    /// <summary>
    /// With other names and other orders of rows. Among contracts, derating rules and emergency steps the order has a
    /// meaning, so they keep it.
    /// </summary>
    public static Study Rearranged(this Study study, Random random)
    {
        int[] order = [.. Enumerable.Range(0, study.Areas.Length).Shuffled(random)];
        return study with
        {
            Areas = [.. order.Select(area => study.Areas[area] with { Name = Mirrored(study.Areas[area].Name) })],
            Units = [.. Rearranged(study.Units, random).Select(unit => WithOwnersIn(order, unit))],
            Stores = [.. Rearranged(study.Stores, random)],
            DemandResponses = [.. Rearranged(study.DemandResponses, random)],
            Ties = [.. study.Ties.Shuffled(random).Select(Mirrored)],
            InterfaceLimits = [.. study.InterfaceLimits.Shuffled(random).Select(Mirrored)],
            Contracts = [.. study.Contracts.Select(Mirrored)],
            DeratingRules = [.. study.DeratingRules.Select(Mirrored)],
            ForecastLevels = [.. study.ForecastLevels.Shuffled(random).Select(Mirrored)],
            EmergencySteps =
            [
                .. study
                    .EmergencySteps.GroupBy(step => step.Name)
                    .SelectMany(rows => rows.Shuffled(random))
                    .Select(Mirrored),
            ],
            FlowLimits = [.. study.FlowLimits.Shuffled(random).Select(Mirrored)],
        };
    }

    private static Area Scaled(Area area, double factor) =>
        area with
        {
            PeakMw = area.PeakMw * factor,
            FlowLimitMw = area.FlowLimitMw * factor,
            ReserveMw = area.ReserveMw?.Times(factor),
        };

    private static Unit Scaled(Unit unit, double factor) =>
        unit with
        {
            SeasonalCapacityMw = [.. unit.SeasonalCapacityMw.Select(mw => mw * factor)],
            EnergyLimitMwh = unit.EnergyLimitMwh * factor,
            EnergyLimitProfileMwh = unit.EnergyLimitProfileMwh?.Times(factor),
        };

    private static TieState Scaled(TieState state, double factor) =>
        state with
        {
            ForwardMw = state.ForwardMw * factor,
            ReverseMw = state.ReverseMw * factor,
        };

    private static Tie Scaled(Tie tie, double factor) =>
        tie with
        {
            States = [.. tie.States.Select(state => Scaled(state, factor))],
            ForwardLimitMw = tie.ForwardLimitMw?.Times(factor),
            ReverseLimitMw = tie.ReverseLimitMw?.Times(factor),
        };

    private static InterfaceLimit Scaled(InterfaceLimit limit, double factor) =>
        limit with
        {
            ForwardMw = limit.ForwardMw.Times(factor),
            ReverseMw = limit.ReverseMw.Times(factor),
        };

    private static Store Scaled(Store store, double factor) =>
        store with
        {
            ChargeMw = store.ChargeMw.Times(factor),
            DischargeMw = store.DischargeMw.Times(factor),
            EnergyMwh = store.EnergyMwh.Times(factor),
            InflowMw = store.InflowMw?.Times(factor),
            InjectionMw = store.InjectionMw?.Times(factor),
            WithdrawalMw = store.WithdrawalMw?.Times(factor),
        };

    private static DemandResponse Scaled(DemandResponse response, double factor) =>
        response with
        {
            BorrowMw = response.BorrowMw.Times(factor),
            PaybackMw = response.PaybackMw.Times(factor),
            EnergyMwh = response.EnergyMwh.Times(factor),
        };

    private static IEnumerable<T> Rearranged<T>(IEnumerable<T> devices, Random random)
        where T : Device =>
        devices
            .Shuffled(random)
            .Select(device => device with { Name = Mirrored(device.Name), Area = Mirrored(device.Area) });

    private static Unit WithOwnersIn(int[] areaOrder, Unit unit)
    {
        if (unit.OwnershipPercent.IsEmpty)
        {
            return unit;
        }

        return unit with
        {
            OwnershipPercent = [.. areaOrder.Select(area => unit.OwnershipPercent[area])],
        };
    }

    private static Tie Mirrored(Tie tie) => tie with { From = Mirrored(tie.From), To = Mirrored(tie.To) };

    private static InterfaceLimit Mirrored(InterfaceLimit limit) =>
        limit with
        {
            From = Mirrored(limit.From),
            To = Mirrored(limit.To),
        };

    private static Contract Mirrored(Contract contract) =>
        contract with
        {
            From = Mirrored(contract.From),
            To = Mirrored(contract.To),
        };

    private static ForecastLevel Mirrored(ForecastLevel level) =>
        level with
        {
            ByArea = level.ByArea.ToImmutableDictionary(pair => Mirrored(pair.Key), pair => pair.Value),
        };

    private static EmergencyStep Mirrored(EmergencyStep step) => step with { Area = Mirrored(step.Area) };

    private static FlowLimit Mirrored(FlowLimit term) =>
        term with
        {
            From = Mirrored(term.From),
            To = Mirrored(term.To),
        };

    private static DeratingRule Mirrored(DeratingRule rule) => rule with { Units = [.. rule.Units.Select(Mirrored)] };
}
