using CsCheck;

namespace Narp.Tests.Support;

/// <summary>Studies built in memory, and what the tests ask of them.</summary>
internal static class Studies
{
    /// <summary>A right estimate is further off than this many standard errors once in 16,000 times.</summary>
    private const int AllowedErrors = 4;

    private const ulong SeedOfCases = 20_261_220;

    /// <summary>How many seeds the tests of intervals try, if NARP_COVERAGE_SEEDS asks for more than usual.</summary>
    public static int? CoverageSeeds =>
        Environment.GetEnvironmentVariable("NARP_COVERAGE_SEEDS") is { Length: > 0 } count
            ? int.Parse(count, CultureInfo.InvariantCulture)
            : null;

    public static Study Stored(string name) => StudyReader.Read(Repository.Study(name)).Study;

    public static Study With(this Study study, Func<Settings, Settings> change) =>
        study with
        {
            Settings = change(study.Settings),
        };

    public static Study WithRules(this Study study, Rules rules) =>
        study.With(settings => settings with { Rules = rules });

    public static Study WithMethod(this Study study, Method method) =>
        study.With(settings => settings with { Method = method });

    public static Study WithSeed(this Study study, int seed) => study.With(settings => settings with { Seed = seed });

    /// <summary>The pool's indices by convolution.</summary>
    public static Indices ExactPool(this Study study) => Simulator.Run(study.WithMethod(Method.Convolution)).Pool;

    public static Results Run(this Study study, int years, int? threads = null) =>
        Simulator.Run(study.With(settings => settings with { Years = years }), new RunOptions { Threads = threads });

    /// <summary>Every figure of the results, for comparing bits.</summary>
    public static object[] Figures(this Results results, params AdequacyIndex[] except) =>
        [
            .. from place in results.Places
            from value in place.All
            where !except.Contains(value.Index)
            select (place.Name, value),
        ];

    /// <summary>Checks a property on a fixed series of random cases. A failure names the seed of its case.</summary>
    public static void ForAll(int cases, Action<Random> check)
    {
        var seeds = new PCG(1, SeedOfCases);
        for (int index = 0; index < cases; index++)
        {
            string caseSeed = new PCG(1, seeds.Next64()).ToString();
            Gen.Int[0, int.MaxValue].Sample(seed => check(new Random(seed)), seed: caseSeed, iter: 1, threads: 1);
        }
    }

    public static IEnumerable<T> Shuffled<T>(this IEnumerable<T> items, Random random) =>
        items.OrderBy(_ => random.Next());

    public static void AssertWithinErrors(Estimate estimate, double exact, string what = "", double rounding = 0)
    {
        double roundOff = Leeway.OfSums * Math.Max(1, Math.Abs(exact));
        double allowed = (AllowedErrors * estimate.StandardError) + rounding + roundOff;
        Assert.That(estimate.Mean, Is.EqualTo(exact).Within(allowed), what);
    }

    /// <summary>1 if the tie's flow leaves the area, -1 if it enters it, and else 0.</summary>
    public static double OutwardFrom(this Tie tie, string area) => Outward(tie.From, tie.To, area);

    public static double OutwardFrom(this Contract contract, string area) => Outward(contract.From, contract.To, area);

    /// <summary>Units in area A1, each with a size and a forced outage rate.</summary>
    public static ImmutableArray<Unit> Units(params (double Mw, double Rate)[] units)
    {
        static Unit Make((double Mw, double Rate) unit, int index) =>
            new(Invariant($"U{index}"), "A1", unit.Mw) { ForcedOutageRate = unit.Rate };
        return [.. units.Select(Make)];
    }

    /// <summary>A stressed mesh with derated units and ties that fail.</summary>
    public static Study RandomMesh(Random random, int hours)
    {
        string[] names = [.. Enumerable.Range(1, random.Next(2, 7)).Select(area => Invariant($"A{area}"))];
        var tree = Enumerable.Range(1, names.Length - 1).Select(area => (From: random.Next(area), To: area));
        var loops = Enumerable
            .Range(0, random.Next(4))
            .Select(_ => (From: random.Next(names.Length), To: random.Next(names.Length)));
        var pairs = tree.Concat(loops).Where(pair => pair.From != pair.To);
        return new Study(
            Timeline.Hourly(hours),
            [.. names.Select(name => RandomArea(random, name, hours))],
            [.. names.SelectMany(name => RandomUnits(random, name))]
        )
        {
            Ties = [.. pairs.Select((pair, index) => RandomTie(random, index + 1, names[pair.From], names[pair.To]))],
            Settings = new() { Seed = (2 * random.Next(1 << 29)) + 1, SharesLoss = random.Next(2) == 0 },
        };
    }

    private static int Outward(string from, string to, string area) => (from == area ? 1 : 0) - (to == area ? 1 : 0);

    private static Area RandomArea(Random random, string name, int hours) =>
        new(name, Series.Generate(hours, _ => random.Next(hours > 1000 ? 200 : 700, 1000)))
        {
            PeakMw = random.Next(330, 480),
            FlowLimitMw = random.Next(4) == 0 ? 60 : 30_000,
        };

    private static IEnumerable<Unit> RandomUnits(Random random, string area) =>
        Enumerable
            .Range(1, 9)
            .Select(unit => new Unit(Invariant($"{area}-{unit}"), area, random.Next(20, 100))
            {
                ForcedOutageRate = random.Next(1, 12) / 100.0,
                DeratedOutageRate = unit % 4 == 0 ? 0.1 : 0,
                DeratingPercent = 37,
            });

    private static Tie RandomTie(Random random, int number, string from, string to) =>
        new(
            number,
            from,
            to,
            [
                new(-random.Next(20, 200), random.Next(20, 120), random.Next(20, 120), 0.8),
                new(-random.Next(10, 250), random.Next(10, 60), random.Next(10, 60), 0.15),
                new(0, 0, 0, 0.05),
            ]
        );
}
