using Narp.Core.Estimation;
using Narp.Input.Examples;
using Narp.Tests.Support;

namespace Narp.Tests.Core;

/// <summary>Modern rules against answers that are known exactly.</summary>
internal sealed class ModernRulesTests
{
    [TestCase(Method.Hourly)]
    [TestCase(Method.Sequential)]
    public void Rts79AgreesWithItsExactIndices(Method method)
    {
        var study = Studies.Stored("rts79").With(settings => settings with { Rules = Rules.Modern, Method = method });
        var pool = (study with { Units = [.. Rts79.Units("A1", "RT", withDurations: true)] }).Run(100_000).Pool;
        Studies.AssertWithinErrors(pool.Hlole, 9.390946);
        Studies.AssertWithinErrors(pool.Eue, 1176.283);
        Studies.AssertWithinErrors(pool.Lole, 1.368669);
    }

    [Test]
    public void IdenticalAreasGetEqualIndices([Values("five_area", "five_area_shared")] string name)
    {
        var areas = Studies.Stored(name).WithRules(Rules.Modern).Run(8000).Areas;
        foreach (var area in areas)
        {
            Studies.AssertWithinErrors(area.Hlole, areas.Average(other => other.Hlole.Mean));
            Studies.AssertWithinErrors(area.Eue, areas.Average(other => other.Eue.Mean));
        }
    }

    [Test]
    public void AUnitOfNoSizeChangesNothing([Values] bool hasDurations)
    {
        var study = Studies.Stored("everything").WithRules(Rules.Modern);
        var nothing = new Unit("NONE01", "A1", 0)
        {
            ForcedOutageRate = 0.3,
            Durations = hasDurations ? new(0.1) : null,
        };
        var withNothing = study with { Units = study.Units.Insert(0, nothing) };

        // With any durations in a study, LOLD counts the days as drawn, and no longer holds each state for the day.
        // The days with any loss are then that same figure, with its interval.
        AdequacyIndex[] redefined = hasDurations ? [AdequacyIndex.Lold, AdequacyIndex.EventDays] : [];
        double EventDays(Study of) => of.Run(10).Pool.Get(AdequacyIndex.EventDays).Mean;
        Assert.That(EventDays(withNothing), Is.EqualTo(EventDays(study)).Within(Leeway.OfSums));
        Assert.That(
            withNothing.Run(10).Figures(except: redefined),
            Is.EqualTo(study.Run(10).Figures(except: redefined))
        );
    }

    [Test]
    public void MaintenanceKeepsToItsCalendarWeeks()
    {
        var unit = new Unit("UNIT01", "A", 100) { Maintenance = new(true, 5, 1, 52, 1) };
        var study = new Study(Timeline.Hourly(8760), [new Area("A", 0.25)], [unit]);
        var pool = study.WithRules(Rules.Modern).Run(9).Pool;
        Assert.That((pool.Hlole, pool.Eue), Is.EqualTo((new Estimate(15 * 24, 0), new Estimate(15 * 24 * 0.25, 0))));
    }

    [TestCase(Rules.Fortran, 2)]
    [TestCase(Rules.Modern, 1)]
    public void DailyDrawsHappenOnceADay(Rules rules, int draws)
    {
        var study = new Study(
            Timeline.Hourly(8760),
            [new Area("A", 10)],
            [new Unit("U", "A", 10) { ForcedOutageRate = 0.5 }]
        )
        {
            Settings = new() { Rules = rules, DailyDraws = true },
        };
        Studies.AssertWithinErrors(study.Run(100).Pool.Get(AdequacyIndex.EventDays), 365 * (1 - Math.Pow(0.5, draws)));
    }

    // A spares 60 MW. B lacks 100 of its 200, and C, behind B, 50 of its 400.
    [TestCase(false, 1000, new[] { 0, 60, 30.0 })]
    [TestCase(false, 5, new[] { 0, 45, 45.0 })]
    [TestCase(true, 1000, new[] { 36, 18, 36.0 })]
    [TestCase(true, 5, new[] { 30, 15, 45.0 })]
    public void LossesAreSplitInProportionAsFarAsTheNetworkAllows(bool shares, double limitMw, double[] expected)
    {
        foreach (var network in Enum.GetValues<NetworkModel>())
        {
            var study = new Study(
                Timeline.Hourly(1),
                [new Area("A", 400), new Area("B", 200), new Area("C", 400)],
                [new Unit("a", "A", 460), new Unit("b", "B", 100), new Unit("c", "C", 350)]
            )
            {
                Ties =
                [
                    new Tie(1, "A", "B", [new(-1, 1000, 1000, 1)]),
                    new Tie(2, "B", "C", [new(-1, limitMw, limitMw, 1)]),
                ],
                Settings = new() { SharesLoss = shares, Network = network },
            };
            Assert.That(
                study.Run(1).Areas.Select(area => area.Eue.Mean),
                Is.EqualTo(expected).Within(Leeway.OfSolver),
                network.ToString()
            );
        }
    }

    [Test]
    public void LoopFlowsAndInterfaceLimitsBind([Values] NetworkModel network)
    {
        // In a triangle of equal ties two thirds go the direct way, so its 20 MW let only 30 through.
        var study = new Study(
            Timeline.Hourly(2),
            [new Area("A", 0), new Area("B", 0), new Area("C", 100)],
            [new Unit("U", "A", 500)]
        )
        {
            Ties =
            [
                new Tie(1, "A", "C", [new(-1, 90, 90, 1)]),
                new Tie(2, "A", "B", [new(-1, 50, 50, 1)]),
                new Tie(3, "B", "C", [new(-1, 50, 50, 1)]),
            ],
            InterfaceLimits = [new InterfaceLimit("C", "A", 0, Series.Of(20, 90))],
            Settings = new() { Network = network },
        };
        Assert.That(
            study.Run(1).Pool.Eue.Mean,
            Is.EqualTo(network == NetworkModel.Dc ? 70 : 30).Within(Leeway.OfSolver)
        );
    }

    [Test]
    public void AContractIsHonouredBeforeTheSellersOwnLoad([Values] NetworkModel network)
    {
        var study = new Study(Timeline.Hourly(1), [new Area("A", 90), new Area("B", 50)], [new Unit("U", "A", 100)])
        {
            Ties = [new Tie(1, "A", "B", [new(-1, 100, 100, 1)])],
            Contracts = [new Contract("A", "B", 1, 365, 30)],
            Settings = new() { Network = network },
        };
        Assert.That(
            study.Run(1).Areas.Select(area => area.Eue.Mean),
            Is.EqualTo((double[])[20, 20]).Within(Leeway.OfSolver)
        );
    }

    [Test]
    public void OutagesLastAsLongAsTheirTimeToRepair()
    {
        var unit = new Unit("U", "A", 10)
        {
            ForcedOutageRate = 0.1,
            DeratedOutageRate = 0.2,
            DeratingPercent = 30,
            Durations = new(1 / 8.0),
        };
        var pool = new Study(Timeline.Hourly(1000), [new Area("A", 10)], [unit]).Run(4000).Pool;
        Studies.AssertWithinErrors(pool.Eue, 1000 * ((0.1 * 10) + (0.2 * 3)));

        // An event is under way at the start, or starts as often as one ends.
        Studies.AssertWithinErrors(pool.Get(AdequacyIndex.Events), 0.3 + (999 * 0.3 / 8));
    }

    [Test]
    public void RatesMayVaryByStep([Values] Method method)
    {
        var unit = new Unit("U", "A", 10) { Durations = new(0.5, Series.Of(0, 0.5, 0, 1)) };
        var study = new Study(Timeline.Hourly(4), [new Area("A", 10)], [unit]).WithMethod(method);
        Studies.AssertWithinErrors(study.Run(100_000).Pool.Hlole, 0 + 0.5 + 0.25 + (0.75 + 0.125));
    }

    [TestCase(false, 10 - (0.5 * 0.9 * (2 + 3 * 0.8)))]
    [TestCase(true, 10 - 2)]
    public void AStoreLosesWhatItsEfficienciesSay(bool prasRounding, double unservedMwh)
    {
        // With PRAS's rounding: 2 + ceiling(2.4) = 5, carried over as round(4.5) = 4, of which 2 can be given.
        var store = new Store("S", "A", 10, 10)
        {
            ChargeEfficiency = 0.8,
            DischargeEfficiency = 0.5,
            CarryoverEfficiency = Series.Of(1, 0.9),
            InitialStateOfCharge = 0.2,
        };
        var study = new Study(Timeline.Hourly(2), [new Area("A", Series.Of(7, 20))], [new Unit("U", "A", 10)])
        {
            Stores = [store],
            Settings = new() { PrasUnits = prasRounding ? new(1, 1) : null },
        };
        Assert.That(study.Run(1).Pool.Eue.Mean, Is.EqualTo(unservedMwh).Within(Leeway.OfSums));
    }

    [Test]
    public void TheStoreThatLastsLongestGoesFirstAndNoneChargesAnother()
    {
        // Had the short store gone first, or fed the empty one, the second hour would lack power.
        var study = new Study(Timeline.Hourly(2), [new Area("A", Series.Of(10, 20))], [])
        {
            Stores =
            [
                new Store("brief", "A", 10, 10) { InitialStateOfCharge = 1 },
                new Store("long", "A", 10, 20) { InitialStateOfCharge = 1 },
                new Store("empty", "A", 10, 40) { ChargeEfficiency = 0.1 },
            ],
        };
        Assert.That(study.Run(1).Pool.Eue.Mean, Is.Zero);
    }

    [Test]
    public void AReservoirKeepsWhatItCanAndSpillsTheRest()
    {
        // Of 30 MW flowing in, 5 serve the load and 10 are stored; then 8 can be injected, and then the 2 that are
        // left.
        var reservoir = new Store("R", "A", 10, 100)
        {
            InflowMw = Series.Of(30, 0, 0),
            InjectionMw = 8,
            WithdrawalMw = 0,
        };
        var study = new Study(Timeline.Hourly(3), [new Area("A", Series.Of(5, 9, 9))], []) { Stores = [reservoir] };
        Assert.That(study.Run(1).Pool.Eue.Mean, Is.EqualTo(1 + 7).Within(Leeway.OfSums));
    }

    [Test]
    public void LoadThatIsNotPaidBackInTimeIsUnserved()
    {
        // In half-hour steps: 3 MWh are borrowed, 1 is repaid in the hour allowed, and 2 fall due as 4 MW.
        var study = new Study(
            new Timeline(TimeSpan.FromMinutes(30), [new WeatherYear("1", 5)]),
            [new Area("A", Series.Of(16, 9, 9, 0, 0))],
            [new Unit("U", "A", 10)]
        )
        {
            DemandResponses = [new DemandResponse("D", "A", 10, 10) { PaybackHours = 1 }],
        };
        var pool = study.Run(1).Pool;
        Assert.That((pool.Eue.Mean, pool.Hlole.Mean, pool.Xlol.Mean), Is.EqualTo((2, 0.5, 4)));
    }

    [Test]
    public void EventAndTailIndicesMatchTheirDefinitions()
    {
        // One year in ten has the unit out throughout: events of 3 hours and 1 hour, on one day, with 60 and 5 MWh.
        var unit = new Unit("U", "A", 100) { ForcedOutageRate = 0.1, Durations = new(0) };
        var study = new Study(Timeline.Hourly(6), [new Area("A", Series.Of(10, 30, 20, 0, 5, 0))], [unit]);
        var pool = study.Run(20_000).Pool;
        var sampled = (SampledPlace)pool.Risk;
        var tail = sampled.Tail;

        Studies.AssertWithinErrors(pool.Get(AdequacyIndex.Events), 0.2);
        Studies.AssertWithinErrors(pool.Get(AdequacyIndex.EventDays), 0.1);
        Studies.AssertWithinErrors(pool.Popm, 0.9);
        Studies.AssertWithinErrors(pool.Neue, 100_000);
        double[] exact =
        [
            pool.Get(AdequacyIndex.EventHours).Mean,
            pool.Get(AdequacyIndex.EventMw).Mean,
            pool.Get(AdequacyIndex.EventMwh).Mean,
            pool.Xlol.Mean,
            tail.ValueAtRisk.Mean,
            tail.ConditionalValueAtRisk.Mean,
            tail.PrasConditionalValueAtRisk.Mean,
        ];
        Assert.That(exact, Is.EqualTo((double[])[2, 17.5, 32.5, 16.25, 65, 65, 0]).Within(Leeway.OfSums));
        Assert.That(sampled.LargestEvent, Is.EqualTo(new LargestEvent(Hours: 3, Mw: 30, Mwh: 60)));
        Assert.That(pool.Xlol.StandardError, Is.Zero);
    }
}
