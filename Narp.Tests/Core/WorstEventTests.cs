using Narp.Tests.Generated;
using Narp.Tests.Support;

namespace Narp.Tests.Core;

/// <summary>What the run's page shows of the worst event and of the weather years.</summary>
internal sealed class WorstEventTests
{
    [Test]
    public void TheReplayIsTheWorstEventOfTheRunAndItsAreasBalance() => Studies.ForAll(60, random =>
        {
            var study = new StudyGenerator(random, mayRound: false)
                .Draw()
                .With(settings => settings with { Years = 3 });
            List<LossEvent> events = [];
            var results = (SampledResults)
                Simulator.Run(study, new() { Threads = 1, AfterYear = year => events.AddRange(year.Events()) });
            double lossDays = results.ByWeatherYear().Sum(weather => weather.LossDaysByWeek.Sum());
            Assert.That(lossDays, Is.EqualTo(results.Pool.Lold.Mean).Within(Leeway.OfSolver));
            if (results.WorstEvent() is not { } record)
            {
                Assert.That(events.Count == 0 || results.Study.Settings.DailyPeaksOnly);
                return;
            }

            var worst = events.Where(found => found.Place == results.Study.Pool).MaxBy(found => found.Mwh);
            var during = record.Balances.Skip(worst.FirstStep - record.FirstStep).Take(worst.Steps).ToList();
            double shownMwh = during.Sum(step => step.Sum(area => area.ShortfallMw)) * study.Timeline.Step.TotalHours;
            Assert.That(record.Event, Is.EqualTo(worst));
            Assert.That(
                shownMwh,
                during.Count == worst.Steps ? Is.EqualTo(worst.Mwh).Within(1e-6).Percent : Is.LessThan(worst.Mwh)
            );
            if (results.Rules == Rules.Modern)
            {
                AssertBalance(record, toleranceMw: 1e-5 * results.Pool.Reserve.PeakMw);
            }
        });

    [Test]
    public void AnEventShowsWhatServedTheLoad()
    {
        var study = new Study(
            Timeline.Hourly(3),
            [new Area("A", Series.Of(50, 100, 50)), new Area("B", 0)],
            [new Unit("U", "A", 60), new Unit("V", "B", 99)]
        )
        {
            Ties = [new Tie(1, "B", "A", [new(-1, 15, 15, 1)])],
            Stores = [new Store("S", "A", 8, 20) { InitialStateOfCharge = 1 }],
            EmergencySteps = [new("Appeal", "A", 5)],
        };
        var peak = ((SampledResults)study.Run(1)).WorstEvent()!.Balances[1][0];
        double[] found =
        [
            peak.LoadMw,
            peak.CapacityMw,
            peak.ImportMw,
            peak.StorageMw,
            peak.EmergencyMw,
            peak.ShortfallMw,
            peak.StoredMwh,
        ];
        Assert.That(found, Is.EqualTo((double[])[100, 60, 15, 8, 5, 12, 12]).Within(Leeway.OfSolver));
    }

    [Test]
    public void ADebtThatFallsDueIsTakenBackInItsStep()
    {
        var study = new Study(Timeline.Hourly(4), [new Area("A", 100)], [new Unit("U", "A", 60)])
        {
            DemandResponses = [new("D", "A", 10, 20) { PaybackHours = 2 }],
        };
        var steps = ((SampledResults)study.Run(1)).WorstEvent()!.Balances.Select(step => step[0]).ToList();
        Assert.That(
            steps.Select(step => step.StorageMw + step.ShortfallMw),
            Is.All.EqualTo(40).Within(Leeway.OfSolver)
        );
        Assert.That(steps.Max(step => step.ShortfallMw), Is.GreaterThan(40));
    }

    /// <summary>What is shown as serving an area leaves no more than its capacity to be generated.</summary>
    private static void AssertBalance(EventRecord record, double toleranceMw)
    {
        foreach (var step in record.Balances)
        {
            var lackingMw = step.Select(area =>
                area.LoadMw - area.CapacityMw - area.ImportMw - area.StorageMw - area.EmergencyMw - area.ShortfallMw
            );
            Assert.That(lackingMw, Is.All.AtMost(toleranceMw));
            Assert.That(step.Sum(area => area.ImportMw), Is.Zero.Within(toleranceMw));
        }
    }
}
