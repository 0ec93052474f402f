namespace Narp.Tests.Generated;

/// <summary>Draws a small, stressed study. Each feature is switched on by a coin of its own, so that all pairs of them come up.</summary>
internal sealed class StudyGenerator
{
    private readonly Random random;
    private readonly bool hasChance;
    private readonly bool isFortran;
    private readonly bool isPras;
    private readonly bool hasDurations;
    private readonly bool ratesVary;
    private readonly Timeline timeline;
    private readonly string[] areas;
    private readonly double[] sizesMw;

    /// <param name="hasChance">Without it, nothing fails at random.</param>
    /// <param name="mayRound">Whether the Fortran's rules and PRAS's conventions may come up.</param>
    public StudyGenerator(Random random, bool hasChance = true, bool mayRound = true, int mostAreas = 6)
    {
        this.random = random;
        this.hasChance = hasChance;
        isFortran = mayRound && Coin(0.04);
        isPras = mayRound && !isFortran && Coin(0.1);
        IsWide = Coin(0.25);
        hasDurations = hasChance && !isFortran && Coin(0.5);
        ratesVary = hasDurations && Coin(0.4);
        timeline = DrawTimeline();
        areas = [.. Enumerable.Range(0, random.Next(1, mostAreas + 1)).Select(area => Invariant($"A{area}"))];
        sizesMw =
        [
            .. areas.Select(_ =>
                IsWide ? Math.Round(Math.Pow(10, 5 * random.NextDouble()), 1) : 100 * random.Next(1, 5)
            ),
        ];
    }

    /// <summary>Whether areas range from 1 to 100,000 MW, and admittances from 0.1 to 100,000.</summary>
    public bool IsWide { get; }

    public Study Draw()
    {
        var features = (Profiles: !isFortran && Coin(0.5), Maintenance: Coin(0.3), Owners: Coin(0.3));
        Unit[] units = [.. Enumerable.Range(0, areas.Length).SelectMany(area => DrawUnits(area, features))];
        Tie[] ties = DrawTies();
        double uncertainty = Coin(0.25) ? random.Next(1, 8) : 0;
        return new Study(timeline, [.. areas.Select((_, area) => DrawArea(area, uncertainty))], [.. units])
        {
            Settings = DrawSettings(),
            Ties = [.. ties],
            DeratingRules = [.. Some(ties.Length > 0 ? 0.4 : 0, _ => DrawRule(Pick(ties), units))],
            InterfaceLimits =
            [
                .. Some(ties.Length > 0 && !isFortran ? 0.3 : 0, _ => DrawInterface(Pick(ties)))
                    .DistinctBy(limit => Pair(limit.From, limit.To)),
            ],
            Contracts = [.. Some(areas.Length > 1 ? 0.3 : 0, _ => DrawContract())],
            Stores = [.. Some(isFortran ? 0 : 0.55, DrawStore)],
            DemandResponses = [.. Some(isFortran ? 0 : 0.35, DrawResponse)],
        };
    }

    private static string Pair(string from, string to) => string.CompareOrdinal(from, to) < 0 ? from + to : to + from;

    private bool Coin(double chance) => random.NextDouble() < chance;

    private T Pick<T>(T[] items) => items[random.Next(items.Length)];

    private List<T> Some<T>(double chance, Func<int, T> draw) =>
        Coin(chance) ? [.. Enumerable.Range(0, random.Next(1, Math.Max(5, areas.Length - 1))).Select(draw)] : [];

    // Round figures make ties between offers and limits common, as they are in real studies.
    private double Share(int lowest, int highest) => random.Next(lowest, highest + 1) / 20.0;

    private Series Varying(double scale, int lowest, int highest) =>
        Series.Generate(timeline.StepCount, _ => scale * Share(lowest, highest));

    private Series Amount(double scale, int lowest, int highest) =>
        Coin(0.25) ? Varying(scale, lowest, highest) : scale * Share(lowest, highest);

    private double SizeOf(string area) => sizesMw[Array.IndexOf(areas, area)];

    private double OutageRate() => hasChance ? Pick([0, 0.02, 0.1, 0.2]) : Pick([0, 0, 0, 0, 0, 0, 0, 0, 0, 1.0]);

    private Durations? DrawDurations(bool mayHaveFailureRate)
    {
        if (!hasDurations || Coin(0.1))
        {
            return null;
        }

        return new Durations(
            ratesVary ? Amount(1, 1, 10) : Share(1, 10),
            ratesVary && mayHaveFailureRate ? Amount(0.2, 0, 10) : null
        );
    }

    private Timeline DrawTimeline()
    {
        if (isFortran)
        {
            return Timeline.Hourly(8760);
        }

        var step = TimeSpan.FromMinutes(Pick([60, 60, 60, 30, 180]));
        var years = Enumerable
            .Range(1, Pick([1, 1, 2, 3]))
            .Select(year => new WeatherYear(
                Invariant($"{year}"),
                random.Next(4, 30),
                new DateTimeOffset(2030, 1, 1, 0, 0, 0, TimeSpan.Zero)
                    .AddDays(random.Next(364))
                    .AddHours(Pick([0, 12])),
                random.Next(1, 4)
            ));
        return new Timeline(step, [.. years]);
    }

    private Settings DrawSettings() =>
        new()
        {
            Seed = (2 * random.Next(1 << 29)) + 1,
            Years = isFortran ? 1 : 3,
            Rules = isFortran ? Rules.Fortran : Rules.Modern,
            Solver = isFortran && !IsWide && Coin(0.5) ? Solver.Fortran : Solver.OrTools,
            Method = hasDurations && Coin(0.3) ? Method.Hourly : null,
            Network = !isFortran && Coin(0.45) ? NetworkModel.Transport : NetworkModel.Dc,
            SharesLoss = Coin(0.5),
            DailyDraws = Coin(0.15),
            DailyPeaksOnly = Coin(isFortran ? 0.7 : 0.05),
            PrasUnits = isPras ? new PrasUnits(1, 1) : null,
        };

    private Area DrawArea(int area, double uncertainty) =>
        new(
            areas[area],
            isFortran ? Series.Generate(timeline.StepCount, _ => Coin(0.01) ? Share(14, 20) : 0.3) : Varying(1, 8, 20)
        )
        {
            PeakMw = Coin(0.05) ? 0 : sizesMw[area],
            ForecastUncertaintyPercent = Coin(0.7) ? uncertainty : 0,
            FlowLimitMw = Coin(0.2) ? sizesMw[area] * Share(0, 6) : double.PositiveInfinity,
            ForbiddenPeriod = Coin(0.5) ? new WeekRange(25, 30) : default,
        };

    private IEnumerable<Unit> DrawUnits(int area, (bool Profiles, bool Maintenance, bool Owners) features)
    {
        for (int number = random.Next(3, 7); number > 0; number--)
        {
            double mw = sizesMw[area] * Share(2, 7);
            double outageRate = OutageRate();
            yield return new Unit(Invariant($"{(area < 10 ? "P" : "")}{area}-{number / 2}u{number}"), areas[area], mw)
            {
                SeasonalCapacityMw = [mw, mw, Coin(0.2) ? 0.9 * mw : mw, mw],
                ForcedOutageRate = outageRate,
                DeratedOutageRate = hasChance && Coin(0.2) ? 0.1 : 0,
                DeratingPercent = 40,
                Durations = DrawDurations(mayHaveFailureRate: true),
                Profile = features.Profiles && Coin(0.3) ? Varying(1.5, 0, 20) : null,
                Maintenance = features.Maintenance
                    ? new(Coin(0.5), random.Next(1, 20), random.Next(12), random.Next(32, 45), random.Next(6))
                    : default,
                OwnershipPercent = features.Owners && Coin(0.3) ? DrawOwners() : [],
            };
        }
    }

    private ImmutableArray<double> DrawOwners()
    {
        double[] percent = new double[areas.Length];
        foreach (int share in (int[])[50, 30, 20])
        {
            percent[random.Next(percent.Length)] += share;
        }

        return [.. percent];
    }

    private Tie[] DrawTies()
    {
        var tree = Enumerable
            .Range(1, areas.Length - 1)
            .Where(_ => Coin(0.93))
            .Select(area => (From: random.Next(area), To: area));
        var loops = Enumerable
            .Range(0, random.Next(areas.Length + 1))
            .Select(_ => (From: random.Next(areas.Length), To: random.Next(areas.Length)));
        bool hasCaps = !isFortran && Coin(0.4);
        return
        [
            .. tree.Concat(loops)
                .Where(pair => pair.From != pair.To)
                .Select((pair, index) => DrawTie(index + 1, pair, hasCaps)),
        ];
    }

    private Tie DrawTie(int number, (int From, int To) ends, bool hasCaps)
    {
        double sizeMw = sizesMw[Pick([ends.From, ends.To])];
        double admittance = IsWide ? -Math.Pow(10, (6 * random.NextDouble()) - 1) : -10 * random.Next(1, 20);
        var whole = new TieState(admittance, sizeMw * Share(1, 12), Coin(0.05) ? 0 : sizeMw * Share(1, 12), 1);
        var half = new TieState(Math.Min(-0.1, admittance / 2), whole.ForwardMw / 2, whole.ReverseMw / 2, 0.1);
        TieState[] states =
            !hasChance || Coin(0.4)
                ? [whole]
                : Pick<TieState[]>([
                    [whole with { Probability = 0.9 }, new(0, 0, 0, 0.1)],
                    [whole with { Probability = 0.8 }, half, new(0, 0, 0, 0.1)],
                ]);
        return new Tie(number, areas[ends.From], areas[ends.To], [.. states])
        {
            Durations = DrawDurations(mayHaveFailureRate: states.Length == 2),
            ForwardLimitMw = hasCaps && Coin(0.5) ? Amount(sizeMw, 0, 10) : null,
            ReverseLimitMw = hasCaps && Coin(0.5) ? Amount(sizeMw, 0, 10) : null,
        };
    }

    private DeratingRule DrawRule(Tie tie, Unit[] units) =>
        new(
            tie.Number,
            [.. Enumerable.Range(0, random.Next(1, 3)).Select(_ => Pick(units).Name).Distinct()],
            Share(0, 20),
            Share(0, 20)
        );

    private InterfaceLimit DrawInterface(Tie tie) =>
        new(tie.To, tie.From, Amount(SizeOf(tie.To), 0, 10), Amount(SizeOf(tie.To), 0, 10));

    private Contract DrawContract()
    {
        int from = random.Next(areas.Length);
        int to = (from + random.Next(1, areas.Length)) % areas.Length;
        return new Contract(
            areas[from],
            areas[to],
            Pick([1, 1, 100]),
            Pick([200, 365, 365]),
            sizesMw[Pick([from, to])] * Share(1, 8)
        );
    }

    private Store DrawStore(int number)
    {
        string area = Pick(areas);
        double mw = SizeOf(area) * Share(1, 5);
        bool hasInflow = Coin(0.3);
        return new Store(Invariant($"S{number}"), area, Amount(mw, 10, 20), Amount(4 * mw, 2, 20))
        {
            ChargeMw = Coin(0.5) ? mw : Amount(mw, 0, 30),
            ChargeEfficiency = Pick([1, 0.9]),
            DischargeEfficiency = Pick([1, 0.8]),
            CarryoverEfficiency = Pick([1, 1, 0.99]),
            InitialStateOfCharge = Pick([0, 0.5, 1]),
            InflowMw = hasInflow ? Amount(mw, 0, 20) : null,
            InjectionMw = Coin(hasInflow ? 0.6 : 0.1) ? Amount(mw, 5, 30) : null,
            WithdrawalMw = Coin(hasInflow ? 0.6 : 0.1) ? Amount(mw, 0, 10) : null,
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
}
