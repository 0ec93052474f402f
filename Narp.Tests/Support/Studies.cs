using CsCheck;

namespace Narp.Tests.Support;

/// <summary>Studies built in memory, and what the tests ask of them.</summary>
internal static class Studies
{
    public static Study Stored(string name) => StudyReader.Read(Repository.Study(name)).Study;

    public static Study With(this Study study, Func<Settings, Settings> change) =>
        study with
        {
            Settings = change(study.Settings),
        };

    public static Results Run(this Study study, int years, int? threads = null) =>
        Simulator.Run(study.With(settings => settings with { Years = years }), new RunOptions { Threads = threads });

    /// <summary>Every figure of the results, for comparing bits.</summary>
    public static object[] Figures(this Results results) =>
        [.. results.Places.SelectMany(place => place.All.Select(value => (object)(place.Name, value)))];

    /// <summary>Checks a property on a fixed series of random cases. A failure names the seed of its case.</summary>
    public static void ForAll(int cases, Action<Random> check)
    {
        var seeds = new PCG(1, 20_261_220);
        for (int index = 0; index < cases; index++)
        {
            Gen.Int[0, int.MaxValue]
                .Sample(
                    seed => check(new Random(seed)),
                    seed: new PCG(1, seeds.Next64()).ToString(),
                    iter: 1,
                    threads: 1
                );
        }
    }

    public static IEnumerable<T> Shuffled<T>(this IEnumerable<T> items, Random random) =>
        items.OrderBy(_ => random.Next());

    public static void AssertWithinErrors(Estimate estimate, double exact, string what = "", double rounding = 0)
    {
        double roundOff = 1e-9 * Math.Max(1, Math.Abs(exact));
        Assert.That(estimate.Mean, Is.EqualTo(exact).Within((4 * estimate.StandardError) + rounding + roundOff), what);
    }

    /// <summary>A stressed mesh with derated units and ties that fail.</summary>
    public static Study RandomMesh(Random random, int hours)
    {
        string[] names = [.. Enumerable.Range(1, random.Next(2, 7)).Select(area => Invariant($"A{area}"))];
        var pairs = Enumerable
            .Range(1, names.Length - 1)
            .Select(area => (From: random.Next(area), To: area))
            .Concat(
                Enumerable
                    .Range(0, random.Next(4))
                    .Select(_ => (From: random.Next(names.Length), To: random.Next(names.Length)))
                    .Where(pair => pair.From != pair.To)
            );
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
