namespace Narp.Tests.Generated;

// Forecast levels, emergency steps, reserve, outages that follow the weather, energy limits and joint limits.
internal sealed partial class StudyGenerator
{
    private const string CurveCategory = "gas";

    private Study WithOperation(Study study)
    {
        study = Coin(0.4) ? WithLevels(study) : study;
        study = hasChance && Coin(0.4) ? WithWeather(study) : study;
        bool hasReserve = Coin(0.3);
        bool hasBudgets = Coin(0.4);
        bool isCyclic = Coin(0.3);
        return study with
        {
            Areas =
            [
                .. study.Areas.Select(area =>
                    area with
                    {
                        ReserveMw = hasReserve ? Amount(SizeOf(area.Name), 0, 2) : null,
                    }
                ),
            ],
            Units = [.. study.Units.Select(unit => hasBudgets && Coin(0.3) ? WithBudget(unit) : unit)],
            Stores =
            [
                .. study.Stores.Select(store =>
                    isCyclic && Coin(0.7) ? store with { IsCyclic = true, InitialStateOfCharge = 0 } : store
                ),
            ],
            EmergencySteps = [.. DrawEmergencySteps()],
            FlowLimits =
            [
                .. Some(study.Ties.IsEmpty ? 0 : 0.5, number => DrawFlowLimit(number, [.. study.Ties]))
                    .SelectMany(terms => terms),
            ],
        };
    }

    private Study WithLevels(Study study)
    {
        double[] weights = Pick<double[]>([
            [1],
            [0.25, 0.75],
            [0.5, 0.125, 0.375],
            [0.25, 0, 0.5, 0.25],
        ]);
        ForecastLevel DrawLevel(double weight) =>
            new(weight, Amount(1, 17, 23))
            {
                ByArea = areas.Where(_ => Coin(0.3)).ToImmutableDictionary(area => area, _ => Amount(1, 15, 25)),
            };

        return study with
        {
            Areas = [.. study.Areas.Select(area => area with { ForecastUncertaintyPercent = 0 })],
            ForecastLevels = [.. weights.Select(DrawLevel)],
        };
    }

    private Study WithWeather(Study study)
    {
        Unit[] units =
        [
            .. study.Units.Select(unit => Coin(0.4) ? unit with { Category = CurveCategory } : MaybeFollowing(unit)),
        ];
        bool hasCurve = units.Any(unit => unit.Category == CurveCategory);
        return study with
        {
            Areas = [.. study.Areas.Select(area => area with { TemperatureCelsius = Varying(40, -10, 20) })],
            Units = [.. units],
            Stores = [.. study.Stores.Select(MaybeFollowing)],
            OutageCurves = hasCurve
                ? [new(CurveCategory, -15, 0.4), new(CurveCategory, 10, 0), new(CurveCategory, 35, 0.1)]
                : [],
        };
    }

    private T MaybeFollowing<T>(T device)
        where T : Device
    {
        if (Coin(0.7))
        {
            return device;
        }

        var durations = device.Durations is { } own ? own with { FailuresPerHour = null } : null;
        return device with { ForcedOutageRate = 0, OutageRateProfile = Varying(1, 0, 8), Durations = durations };
    }

    private Unit WithBudget(Unit unit)
    {
        var mwh = Amount(4 * unit.SeasonalCapacityMw[0], 0, 20);
        return unit with
        {
            EnergyLimitMwh = mwh.Varies ? null : mwh.Max,
            EnergyLimitProfileMwh = mwh.Varies ? mwh : null,
            LimitPeriod = Pick(Enum.GetValues<LimitPeriod>()),
        };
    }

    /// <summary>An area has at most one row in a step.</summary>
    private IEnumerable<EmergencyStep> DrawEmergencySteps()
    {
        double localChance = Pick([0, 0.4]);
        double limitChance = Pick([0, 0.4]);
        EmergencyStep DrawRow(int number, string area)
        {
            bool isShare = Coin(0.3);
            return new EmergencyStep(Invariant($"E{number}"), area, isShare ? 0 : Amount(SizeOf(area), 0, 3))
            {
                ShareOfLoad = isShare ? Share(1, 3) : 0,
                IsLocal = Coin(localChance),
                HoursADay = Coin(limitChance) ? random.Next(0, 7) : null,
                DaysAMonth = Coin(limitChance) ? random.Next(0, 3) : null,
                DaysAYear = Coin(limitChance) ? random.Next(1, 3) : null,
            };
        }

        return Some(0.6, number => areas.Where(_ => Coin(0.5)).Select(area => DrawRow(number, area)).ToList())
            .SelectMany(rows => rows);
    }

    private FlowLimit[] DrawFlowLimit(int number, Tie[] ties)
    {
        Tie[] members =
        [
            .. Enumerable.Range(0, random.Next(1, 4)).Select(_ => Pick(ties)).DistinctBy(tie => Pair(tie.From, tie.To)),
        ];
        var mw = Amount(SizeOf(members[0].To), 0, 6);
        FlowLimit DrawTerm(Tie tie)
        {
            var term = new FlowLimit(Invariant($"F{number}"), tie.From, tie.To, mw)
            {
                Factor = Pick([1, 1, 1, 0.5, -0.5]),
            };
            return Coin(0.5) ? term : term with { From = tie.To, To = tie.From };
        }

        return Array.ConvertAll(members, DrawTerm);
    }
}
