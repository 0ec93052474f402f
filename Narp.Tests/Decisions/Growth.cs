namespace Narp.Tests.Decisions;

/// <summary>Edits a study to grow it as the manual says that a rating does.</summary>
internal static class Growth
{
    /// <summary>A device's name seeds its outages, so with this ending a copy fails when the rated one does.</summary>
    private const string CopyEnding = " (increment)";

    /// <summary>Adds a scaled copy of each device.</summary>
    public static Study WithCopies(this Study study, IEnumerable<Device> devices, double scale)
    {
        Device[] copies = [.. devices.Select(device => Copy(device, scale) with { Name = device.Name + CopyEnding })];
        return study with
        {
            Units = study.Units.AddRange(copies.OfType<Unit>()),
            Stores = study.Stores.AddRange(copies.OfType<Store>()),
            DemandResponses = study.DemandResponses.AddRange(copies.OfType<DemandResponse>()),
        };
    }

    /// <param name="area">Null to share it among all areas by their peaks at the base forecast.</param>
    public static Study WithPerfect(this Study study, double mw, string? area = null)
    {
        Area[] areas = [.. study.Areas.Where(other => area is null || other.Name == area)];
        var reserves = new CheckedStudy(study).Reserves;
        double Weight(Area one) => area is null ? reserves[study.Areas.IndexOf(one)].PeakMw : 1;
        var added = areas.Select(one => new Unit(
            $"perfect {one.Name}",
            one.Name,
            mw * Weight(one) / areas.Sum(Weight)
        ));
        return study with { Units = study.Units.AddRange(added) };
    }

    /// <summary>A unit with steady outage rates as one that never fails, and has the same mean output.</summary>
    public static Unit AtItsMean(Unit unit)
    {
        double share = 1 - unit.ForcedOutageRate - (unit.DeratedOutageRate * unit.DeratingPercent / 100);
        return new Unit(unit.Name, unit.Area, 0)
        {
            SeasonalCapacityMw = [.. unit.SeasonalCapacityMw.Select(mw => mw * share)],
            Profile = unit.Profile,
            Maintenance = unit.Maintenance,
        };
    }

    private static Device Copy(Device device, double scale) =>
        device switch
        {
            Unit unit => unit with
            {
                SeasonalCapacityMw = [.. unit.SeasonalCapacityMw.Select(mw => mw * scale)],
                EnergyLimitMwh = unit.EnergyLimitMwh * scale,
                EnergyLimitProfileMwh = unit.EnergyLimitProfileMwh?.Times(scale),
            },
            Store store => store with
            {
                ChargeMw = store.ChargeMw.Times(scale),
                DischargeMw = store.DischargeMw.Times(scale),
                EnergyMwh = store.EnergyMwh.Times(scale),
                InflowMw = store.InflowMw?.Times(scale),
                InjectionMw = store.InjectionMw?.Times(scale),
                WithdrawalMw = store.WithdrawalMw?.Times(scale),
            },
            DemandResponse response => response with
            {
                BorrowMw = response.BorrowMw.Times(scale),
                PaybackMw = response.PaybackMw.Times(scale),
                EnergyMwh = response.EnergyMwh.Times(scale),
            },
            _ => throw new ArgumentException($"Say how to copy a {device.GetType().Name}.", nameof(device)),
        };
}
