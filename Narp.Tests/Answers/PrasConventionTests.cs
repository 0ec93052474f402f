using Narp.Tests.Support;

namespace Narp.Tests.Answers;

internal sealed class PrasConventionTests : KnownAnswerTest
{
    private const int Hours = 24;

    [Test]
    public void EquallyNearRegionsShareALoss()
    {
        var reply = Ask("run", "pras-differences/split.pras", "--years", "2");
        string[] places = ["areas.0", "areas.1", "pool"];
        Assert.That(places.Select(place => reply.Number(place + ".eue.mean")), Is.EqualTo([5.0, 5.0, 10.0]));
        Assert.That(places.Select(place => reply.Number(place + ".hlole.mean")), Is.All.EqualTo(1));
    }

    [TestCase("zero.pras", TestName = "AStoreChargesAtARewardOfZero")]
    [TestCase("drain.pras", TestName = "AStoreThatNobodyNeedsKeepsItsEnergy")]
    public void NoLoadIsLost(string file) =>
        Assert.That(Ask("run", "pras-differences/" + file, "--years", "2").Number("pool.eue.mean"), Is.Zero);

    // Three interfaces cost more than the reward for the store's last hour, so it holds 300 MWh of the 400 needed.
    [TestCase("--seed=1")]
    [TestCase("--events")]
    [TestCase("--series=shortfall")]
    [TestCase("--samples=energy")]
    public void ADistantStoreStopsChargingWhateverIsAskedFor(string option)
    {
        var reply = Ask("run", "pras-differences/chain.pras", "--years", "2", "--loss-sharing", "yes", option);
        Assert.That(reply.Number("pool.eue.mean"), Is.EqualTo(100));
    }

    [Test]
    public void SeriesChangeNoIndex() => Studies.ForAll(100, random =>
        {
            var study = RandomSystem(random);
            var watched = study.With(settings => settings with { Series = Quantities.Shortfall });
            Assert.That(Means(watched), Is.EqualTo(Means(study)).Within(Leeway.OfSums));
        });

    private static double[] Means(Study study) =>
        [.. study.Run(2, threads: 1).Places.SelectMany(place => new[] { place.Eue.Mean, place.Hlole.Mean })];

    /// <summary>A chain with a few more ties, whose spare generation is mostly at one end.</summary>
    private static Study RandomSystem(Random random)
    {
        string[] names = [.. Enumerable.Range(0, random.Next(3, 8)).Select(area => Invariant($"A{area}"))];
        string Any() => names[random.Next(names.Length)];
        Series Load() => Series.Generate(Hours, _ => random.Next(5) == 0 ? random.Next(100, 160) : 100);

        var chords = Enumerable.Range(0, random.Next(3)).Select(_ => (First: Any(), Second: Any()));
        var pairs = names.Zip(names.Skip(1)).Concat(chords).Where(pair => pair.First != pair.Second);
        Tie TieOf((string From, string To) pair, int index) =>
            new(index + 1, pair.From, pair.To, [new(0, random.Next(40, 400), random.Next(40, 400), 1)]);

        var study = new Study(
            Timeline.Hourly(Hours),
            [.. names.Select(name => new Area(name, Load()))],
            [
                .. names.Select(name => new Unit(name, name, 100)),
                new Unit("Far", names[0], 200) { ForcedOutageRate = 0.25 },
            ]
        )
        {
            Ties = [.. pairs.Select(TieOf)],
            Settings = new()
            {
                Rules = Rules.Modern,
                Network = NetworkModel.Transport,
                SharesLoss = random.Next(4) > 0,
                PrasUnits = random.Next(4) > 0 ? new PrasUnits(1, 1) : null,
            },
        };
        return WithDevices(study, random, Any);
    }

    private static Study WithDevices(Study study, Random random, Func<string> anyArea)
    {
        Store NewStore(int index) => new(Invariant($"S{index}"), anyArea(), 30, 30 * random.Next(1, 5));

        var limited = new Unit("Lake", anyArea(), 40) { EnergyLimitMwh = 150 };
        var response = new DemandResponse("D", anyArea(), 20, 60) { PaybackHours = 4 };
        return study with
        {
            Stores = [.. Enumerable.Range(0, random.Next(3)).Select(NewStore)],
            Units = random.Next(2) == 0 ? study.Units.Add(limited) : study.Units,
            DemandResponses = random.Next(3) == 0 ? [response] : [],
        };
    }
}
