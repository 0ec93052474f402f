using Narp.Input.Cards;

namespace Narp.Input.Examples;

/// <summary>A made-up system with a city behind limited ties, whose gas plants fail in the cold.</summary>
internal static class OperatorExample
{
    private const string North = "NORTH";
    private const string City = "CITY";
    private const string South = "SOUTH";
    private const string Gas = "gas";

    /// <summary>The curve's mean over all areas and weather years. It is used only if the curve is removed.</summary>
    private const double MeanGasOutageRate = 0.054;

    private const double ForecastSpread = 0.02;

    private static readonly double[] LevelWeights = [0.006, 0.061, 0.242, 0.382, 0.242, 0.061, 0.006];

    // Combustion turbines, by Murphy and others (2019).
    private static readonly ImmutableArray<OutagePoint> GasCurve =
    [
        new(Gas, -15, 0.199),
        new(Gas, 10, 0.021),
        new(Gas, 35, 0.066),
    ];

    private static readonly ImmutableArray<EmergencyStep> Steps =
    [
        new("Interruptible load", City, 80) { HoursADay = 6, DaysAYear = 10 },
        new("Interruptible load", South, 40) { HoursADay = 6, DaysAMonth = 3 },
        new("Outside help", North, 100),
        .. new[] { North, City, South }.Select(area => new EmergencyStep("Voltage reduction", area, 0)
        {
            ShareOfLoad = 0.02,
            IsLocal = true,
        }),
        new("Public appeal", City, 0) { ShareOfLoad = 0.03, DaysAYear = 5 },
    ];

    public static Study Create()
    {
        ImmutableArray<Area> areas =
        [
            MadeUpYears.Area(North, mildMw: 900, warmerCelsius: -3) with
            {
                ReserveMw = 40,
            },
            MadeUpYears.Area(City, mildMw: 1700, warmerCelsius: 0) with
            {
                ReserveMw = 100,
            },
            MadeUpYears.Area(South, mildMw: 1000, warmerCelsius: 3) with
            {
                ReserveMw = 40,
            },
        ];
        return new Study(MadeUpYears.Timeline, areas, [.. Units()])
        {
            Title = ["An operator's study: three areas, five made-up weather years"],
            Settings = SettingsCard.PlainDefaults with
            {
                Network = NetworkModel.Transport,
                Convergence = new() { UsesEnergy = true, Tolerance = 0.1 },
            },
            Ties = [Tie(1, North, City, 400), Tie(2, South, City, 400), Tie(3, North, South, 300)],
            FlowLimits = [new("City imports", North, City, 500), new("City imports", South, City, 500)],
            Stores = [Battery()],
            ForecastLevels = [.. LevelWeights.Select(Level)],
            EmergencySteps = Steps,
            OutageCurves = GasCurve,
        };
    }

    private static ForecastLevel Level(double weight, int index)
    {
        int deviations = (LevelWeights.Length / 2) - index;
        return new ForecastLevel(weight, Math.Round(1 + (deviations * ForecastSpread), digits: 2));
    }

    private static IEnumerable<Unit> Units() =>
        [
            new("Dam", North, 400)
            {
                Category = "hydro",
                EnergyLimitMwh = 20_000,
                LimitPeriod = LimitPeriod.Month,
                ForcedOutageRate = 0.01,
                Durations = new(1.0 / 20),
            },
            new("Ridge", North, 600) { Category = "wind", Profile = MadeUpYears.Wind() },
            .. GasUnits("Forest", North, count: 9, mw: 150),
            .. GasUnits("Harbour", City, count: 17, mw: 150),
            new("Cape", South, 500)
            {
                Category = "nuclear",
                ForcedOutageRate = 0.04,
                Durations = new(1.0 / 150),
            },
            .. GasUnits("Plain", South, count: 9, mw: 150),
        ];

    private static IEnumerable<Unit> GasUnits(string plant, string area, int count, double mw) =>
        Enumerable
            .Range(1, count)
            .Select(number => new Unit(Invariant($"{plant} {number}"), area, mw)
            {
                Category = Gas,
                ForcedOutageRate = MeanGasOutageRate,
                Durations = new(1.0 / 50),
            });

    private static Tie Tie(int number, string from, string to, double mw) =>
        new(number, from, to, [new TieState(0, mw, mw, 1)]);

    private static Store Battery() =>
        new("Battery", City, 150, 600)
        {
            Category = "battery",
            ChargeEfficiency = 0.9,
            IsCyclic = true,
        };
}
