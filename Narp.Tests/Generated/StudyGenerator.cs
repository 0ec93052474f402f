namespace Narp.Tests.Generated;

/// <summary>
/// Draws a small, stressed study. Each feature is switched on by a coin of its own, so that all pairs of them come up.
/// Tests name seeds, so the order of the draws must stay.
/// </summary>
internal sealed partial class StudyGenerator
{
    private readonly Random random;
    private readonly bool hasChance;
    private readonly bool isFortran;
    private readonly bool isPras;

    /// <summary>Whether areas range from 1 to 100,000 MW, and admittances from 0.1 to 100,000.</summary>
    private readonly bool isWide;

    private readonly bool hasDurations;
    private readonly bool ratesVary;
    private readonly Timeline timeline;
    private readonly string[] areas;
    private readonly double[] sizesMw;

    /// <param name="hasChance">Without it, nothing fails at random.</param>
    /// <param name="mayRound">Whether the Fortran's rules and PRAS's conventions may come up.</param>
    public StudyGenerator(Random random, bool hasChance = true, bool mayRound = true, int areaLimit = 6)
    {
        this.random = random;
        this.hasChance = hasChance;
        isFortran = mayRound && Coin(0.04);
        isPras = mayRound && !isFortran && Coin(0.1);
        isWide = Coin(0.25);
        hasDurations = hasChance && !isFortran && Coin(0.5);
        ratesVary = hasDurations && Coin(0.4);
        timeline = DrawTimeline();
        areas = [.. Enumerable.Range(0, random.Next(1, areaLimit + 1)).Select(area => Invariant($"A{area}"))];
        sizesMw = [.. areas.Select(_ => DrawSizeMw())];
    }

    public Study Draw()
    {
        var study = DrawWithoutOperation();
        return isFortran || Coin(0.4) ? study : WithOperation(study);
    }

    public Study DrawWithoutOperation()
    {
        var features = new UnitFeatures(Profiles: !isFortran && Coin(0.5), Maintenance: Coin(0.3), Owners: Coin(0.3));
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

    private bool Coin(double chance) => random.NextDouble() < chance;

    private T Pick<T>(T[] items) => items[random.Next(items.Length)];

    private List<T> Some<T>(double chance, Func<int, T> draw) =>
        Coin(chance) ? [.. Enumerable.Range(0, random.Next(1, Math.Max(5, areas.Length - 1))).Select(draw)] : [];

    // In twentieths. Round figures make ties between offers and limits common, as they are in real studies.
    private double Share(int lowest, int highest) => random.Next(lowest, highest + 1) / 20.0;

    private Series Varying(double scale, int lowest, int highest) =>
        Series.Generate(timeline.StepCount, _ => scale * Share(lowest, highest));

    private Series Amount(double scale, int lowest, int highest) =>
        Coin(0.25) ? Varying(scale, lowest, highest) : scale * Share(lowest, highest);

    private double SizeOf(string area) => sizesMw[Array.IndexOf(areas, area)];

    private double DrawSizeMw() =>
        isWide ? Math.Round(Math.Pow(10, 5 * random.NextDouble()), 1) : 100 * random.Next(1, 5);

    // Without chance, one device in ten is out for good.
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
        int yearCount = Pick([1, 1, 2, 3]);
        return new Timeline(step, [.. Enumerable.Range(1, yearCount).Select(DrawWeatherYear)]);
    }

    private WeatherYear DrawWeatherYear(int number)
    {
        int steps = random.Next(4, 30);
        var day = new DateTimeOffset(2030, 1, 1, 0, 0, 0, TimeSpan.Zero).AddDays(random.Next(364));
        var start = day.AddHours(Pick([0, 12]));
        int weight = random.Next(1, 4);
        return new WeatherYear(Invariant($"{number}"), steps, start, weight);
    }

    private Settings DrawSettings() =>
        new()
        {
            Seed = (2 * random.Next(1 << 29)) + 1,
            Years = isFortran ? 1 : 3,
            Rules = isFortran ? Rules.Fortran : Rules.Modern,
            Solver = isFortran && !isWide && Coin(0.5) ? Solver.Fortran : Solver.OrTools,
            Method = hasDurations && Coin(0.3) ? Method.Hourly : null,
            Network = !isFortran && Coin(0.45) ? NetworkModel.Transport : NetworkModel.Dc,
            SharesLoss = Coin(0.5),
            DailyDraws = Coin(0.15),
            DailyPeaksOnly = Coin(isFortran ? 0.7 : 0.05),
            PrasUnits = isPras ? new PrasUnits(1, 1) : null,
        };

    private Area DrawArea(int area, double uncertainty) =>
        new(areas[area], DrawLoad())
        {
            PeakMw = Coin(0.05) ? 0 : sizesMw[area],
            ForecastUncertaintyPercent = Coin(0.7) ? uncertainty : 0,
            FlowLimitMw = Coin(0.2) ? sizesMw[area] * Share(0, 6) : double.PositiveInfinity,
            ForbiddenPeriod = Coin(0.5) ? new WeekRange(25, 30) : default,
        };

    private Series DrawLoad()
    {
        if (!isFortran)
        {
            return Varying(1, 8, 20);
        }

        // The Fortran's rules take a whole year, so only a few of its hours are stressed.
        return Series.Generate(timeline.StepCount, _ => Coin(0.01) ? Share(14, 20) : 0.3);
    }
}
