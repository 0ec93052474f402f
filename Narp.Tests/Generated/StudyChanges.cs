using Narp.Tests.Support;

namespace Narp.Tests.Generated;

/// <summary>Changes to a study whose effect on its results is known.</summary>
internal static class StudyChanges
{
    public static Study Scaled(this Study study, double factor)
    {
        Series Times(Series series) => series.Select(value => value * factor);
        Series? Maybe(Series? series) => series is null ? null : Times(series);
        return study with
        {
            Areas =
            [
                .. study.Areas.Select(area =>
                    area with
                    {
                        PeakMw = area.PeakMw * factor,
                        FlowLimitMw = area.FlowLimitMw * factor,
                    }
                ),
            ],
            Units =
            [
                .. study.Units.Select(unit =>
                    unit with
                    {
                        SeasonalCapacityMw = [.. unit.SeasonalCapacityMw.Select(mw => mw * factor)],
                    }
                ),
            ],
            Ties =
            [
                .. study.Ties.Select(tie =>
                    tie with
                    {
                        States =
                        [
                            .. tie.States.Select(state =>
                                state with
                                {
                                    ForwardMw = state.ForwardMw * factor,
                                    ReverseMw = state.ReverseMw * factor,
                                }
                            ),
                        ],
                        ForwardLimitMw = Maybe(tie.ForwardLimitMw),
                        ReverseLimitMw = Maybe(tie.ReverseLimitMw),
                    }
                ),
            ],
            InterfaceLimits =
            [
                .. study.InterfaceLimits.Select(limit =>
                    limit with
                    {
                        ForwardMw = Times(limit.ForwardMw),
                        ReverseMw = Times(limit.ReverseMw),
                    }
                ),
            ],
            Contracts = [.. study.Contracts.Select(contract => contract with { Mw = contract.Mw * factor })],
            Stores =
            [
                .. study.Stores.Select(store =>
                    store with
                    {
                        ChargeMw = Times(store.ChargeMw),
                        DischargeMw = Times(store.DischargeMw),
                        EnergyMwh = Times(store.EnergyMwh),
                        InflowMw = Maybe(store.InflowMw),
                        InjectionMw = Maybe(store.InjectionMw),
                        WithdrawalMw = Maybe(store.WithdrawalMw),
                    }
                ),
            ],
            DemandResponses =
            [
                .. study.DemandResponses.Select(response =>
                    response with
                    {
                        BorrowMw = Times(response.BorrowMw),
                        PaybackMw = Times(response.PaybackMw),
                        EnergyMwh = Times(response.EnergyMwh),
                    }
                ),
            ],
        };
    }

    /// <summary>Every name turned round in the alphabet, which keeps plants together.</summary>
    public static string Mirrored(string name) =>
        string.Concat(name.Select(letter => char.IsAsciiDigit(letter) ? (char)('0' + '9' - letter) : letter));

    /// <summary>With other names and other orders of rows. Among contracts and derating rules the order has a meaning, so they keep it.</summary>
    public static Study Rearranged(this Study study, Random random)
    {
        int[] order = [.. Enumerable.Range(0, study.Areas.Length).Shuffled(random)];
        IEnumerable<T> Devices<T>(IEnumerable<T> devices)
            where T : Device =>
            devices
                .Shuffled(random)
                .Select(device => device with { Name = Mirrored(device.Name), Area = Mirrored(device.Area) });
        return study with
        {
            Areas = [.. order.Select(area => study.Areas[area] with { Name = Mirrored(study.Areas[area].Name) })],
            Units =
            [
                .. Devices(study.Units)
                    .Select(unit =>
                        unit with
                        {
                            OwnershipPercent = unit.OwnershipPercent.IsEmpty
                                ? []
                                : [.. order.Select(area => unit.OwnershipPercent[area])],
                        }
                    ),
            ],
            Stores = [.. Devices(study.Stores)],
            DemandResponses = [.. Devices(study.DemandResponses)],
            Ties =
            [
                .. study
                    .Ties.Shuffled(random)
                    .Select(tie => tie with { From = Mirrored(tie.From), To = Mirrored(tie.To) }),
            ],
            InterfaceLimits =
            [
                .. study
                    .InterfaceLimits.Shuffled(random)
                    .Select(limit => limit with { From = Mirrored(limit.From), To = Mirrored(limit.To) }),
            ],
            Contracts =
            [
                .. study.Contracts.Select(contract =>
                    contract with
                    {
                        From = Mirrored(contract.From),
                        To = Mirrored(contract.To),
                    }
                ),
            ],
            DeratingRules =
            [
                .. study.DeratingRules.Select(rule => rule with { Units = [.. rule.Units.Select(Mirrored)] }),
            ],
        };
    }
}
