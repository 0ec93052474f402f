namespace Narp.Tests.Generated;

// Units, stores and demand response.
internal sealed partial class StudyGenerator
{
    /// <summary>The first four characters name the plant, which has up to two units.</summary>
    private static string UnitName(int area, int number)
    {
        string padding = area < 10 ? "P" : "";
        return Invariant($"{padding}{area}-{number / 2}u{number}");
    }

    private IEnumerable<Unit> DrawUnits(int area, UnitFeatures features)
    {
        for (int number = random.Next(3, 7); number > 0; number--)
        {
            double mw = sizesMw[area] * Share(2, 7);
            double outageRate = OutageRate();
            yield return new Unit(UnitName(area, number), areas[area], mw)
            {
                SeasonalCapacityMw = [mw, mw, Coin(0.2) ? 0.9 * mw : mw, mw],
                ForcedOutageRate = outageRate,
                DeratedOutageRate = hasChance && Coin(0.2) ? 0.1 : 0,
                DeratingPercent = 40,
                Durations = DrawDurations(mayHaveFailureRate: true),
                Profile = features.Profiles && Coin(0.3) ? Varying(1.5, 0, 20) : null,
                Maintenance = features.Maintenance ? DrawMaintenance() : default,
                OwnershipPercent = features.Owners && Coin(0.3) ? DrawOwners() : [],
            };
        }
    }

    private PlannedOutages DrawMaintenance() =>
        new(Coin(0.5), random.Next(1, 20), random.Next(12), random.Next(32, 45), random.Next(6));

    private ImmutableArray<double> DrawOwners()
    {
        double[] percent = new double[areas.Length];
        foreach (int share in (int[])[50, 30, 20])
        {
            percent[random.Next(percent.Length)] += share;
        }

        return [.. percent];
    }

    private Store DrawStore(int number)
    {
        string area = Pick(areas);
        double mw = SizeOf(area) * Share(1, 5);
        bool hasInflow = Coin(0.3);
        double gridLimitChance = hasInflow ? 0.6 : 0.1;
        return new Store(Invariant($"S{number}"), area, Amount(mw, 10, 20), Amount(4 * mw, 2, 20))
        {
            ChargeMw = Coin(0.5) ? mw : Amount(mw, 0, 30),
            ChargeEfficiency = Pick([1, 0.9]),
            DischargeEfficiency = Pick([1, 0.8]),
            CarryoverEfficiency = Pick([1, 1, 0.99]),
            InitialStateOfCharge = Pick([0, 0.5, 1]),
            InflowMw = hasInflow ? Amount(mw, 0, 20) : null,
            InjectionMw = Coin(gridLimitChance) ? Amount(mw, 5, 30) : null,
            WithdrawalMw = Coin(gridLimitChance) ? Amount(mw, 0, 10) : null,
            ForcedOutageRate = OutageRate(),
            Durations = DrawDurations(mayHaveFailureRate: true),
        };
    }

    private DemandResponse DrawResponse(int number)
    {
        string area = Pick(areas);
        double mw = SizeOf(area) * Share(1, 4);
        return new DemandResponse(Invariant($"D{number}"), area, Amount(mw, 10, 20), Amount(3 * mw, 2, 20))
        {
            PaybackMw = Amount(mw, 2, 20),
            PaybackHours = random.Next(1, 12),
            BorrowEfficiency = Pick([1, 1, 0.9]),
            PaybackEfficiency = Pick([1, 1, 0.9]),
            Interest = Pick([0, 0, 0.05, -0.05]),
            InitialBorrowedShare = Pick([0, 0, 0.5]),
            ForcedOutageRate = OutageRate(),
            Durations = DrawDurations(mayHaveFailureRate: true),
        };
    }

    /// <summary>What the study's units may have.</summary>
    private sealed record UnitFeatures(bool Profiles, bool Maintenance, bool Owners);
}
