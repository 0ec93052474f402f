using Narp.Core.Dispatch;
using Narp.Core.Dispatch.State;
using Narp.Core.Model.Planning;
using Narp.Core.Runs;
using Narp.Core.Simulation;
using Narp.Tests.Support;

namespace Narp.Tests.Dispatch;

/// <summary>A policy that narp does not know, and that sees 24 hours, runs in narp's own loop and runner.</summary>
internal sealed class OwnPolicyTests
{
    private const int HoursSeen = 24;
    private const double BatteryMw = 30;

    // Hours 5 and 20 are short of 10 and 30 MW. Hour 50 is short of 40, but is out of sight until hour 27.
    [Test]
    public void ItKeepsEnergyForTheWorstHourInSight()
    {
        var load = Series.Generate(60, hour => hour switch
            {
                5 => 110,
                20 => 130,
                50 => 140,
                _ => 100,
            });
        var study = OneNode(load, [new Unit("G", "A", 100)], batteryMwh: 35);
        var (_, losses) = Simulate(study, years: 1).Single();
        Assert.That(losses, Is.EqualTo(new[] { (5, 5.0), (50, 40.0) }));
        Assert.That(study.Run(1).Pool.Hlole.Mean, Is.EqualTo(2), "Step by step, the losses are in hours 20 and 50.");
    }

    [Test]
    public void ItSeesTheOutagesToCome([Values(Method.Hourly, Method.Sequential)] Method method, [Values] bool isCyclic)
    {
        var units = Enumerable
            .Range(1, 5)
            .Select(number => new Unit(Invariant($"G{number}"), "A", 30)
            {
                ForcedOutageRate = 0.1,
                Durations = new(0.25),
            });
        var load = Series.Generate(96, hour => 90 + (hour % 24));
        var study = OneNode(load, [.. units], batteryMwh: 60, isCyclic).WithMethod(method);
        var checkedStudy = new CheckedStudy(study);
        var years = Simulate(study, years: 60);
        foreach (var (year, losses) in years)
        {
            double mwh = isCyclic ? Obvious(MarginsMw(checkedStudy, year, isWarmUp: true), 0).EndMwh : 60;
            Assert.That(losses, Is.EqualTo(Obvious(MarginsMw(checkedStudy, year, isWarmUp: false), mwh).Losses));
        }

        Assert.That(years.Count(year => year.Losses.Count > 0), Is.GreaterThan(20));
    }

    private static Study OneNode(Series load, ImmutableArray<Unit> units, double batteryMwh, bool isCyclic = false) =>
        new(Timeline.Hourly(load.Values.Length), [new Area("A", load)], units)
        {
            Stores =
            [
                new("B", "A", BatteryMw, batteryMwh) { InitialStateOfCharge = isCyclic ? 0 : 1, IsCyclic = isCyclic },
            ],
        };

    private static List<(int Year, List<(int Step, double Mw)> Losses)> Simulate(Study study, int years)
    {
        var checkedStudy = new CheckedStudy(study);
        var plan = checkedStudy.Plan;
        List<(int, List<(int, double)>)> found = [];
        bool Accept(YearOutcome outcome)
        {
            var ofPool = outcome.Losses.Where(loss => loss.Place == plan.Pool);
            found.Add((outcome.Year, [.. ofPool.Select(loss => (loss.Step, loss.Mw))]));
            return true;
        }

        YearSimulator NewSimulator(CancellationToken cancellation) =>
            new(new StepLoop(new PeakShaving(plan), checkedStudy.Factory.NewSampler(), cancellation), []);

        new YearRunner(plan, new RunOptions { Threads = 2 }, NewSimulator).Run(1, years, Accept);
        return found;
    }

    /// <summary>From a sampler that only ever goes forward.</summary>
    private static double[] MarginsMw(CheckedStudy study, int year, bool isWarmUp)
    {
        var outages = study.Factory.NewSampler();
        Action<int> start = isWarmUp ? outages.StartWarmUp : outages.StartYear;
        start(year);
        double MarginMw(int step)
        {
            outages.MoveTo(step);
            return outages.CapacityMw[0] - study.Study.Areas[0].Load[step];
        }

        return [.. Enumerable.Range(0, outages.Weather.StepCount).Select(MarginMw)];
    }

    private static (List<(int Step, double Mw)> Losses, double EndMwh) Obvious(double[] marginsMw, double mwh)
    {
        List<(int, double)> losses = [];
        for (int step = 0; step < marginsMw.Length; step++)
        {
            double outputMw = OutputMw([.. marginsMw.Skip(step).Take(HoursSeen)], mwh, capacityMwh: 60);
            mwh -= outputMw;
            if (marginsMw[step] + outputMw < 0)
            {
                losses.Add((step, -marginsMw[step] - outputMw));
            }
        }

        return (losses, mwh);
    }

    /// <summary>The battery charges when it can. It keeps back what a worse hour in sight will need.</summary>
    private static double OutputMw(double[] marginsMw, double mwh, double capacityMwh)
    {
        if (marginsMw[0] >= 0)
        {
            return -Math.Min(Math.Min(marginsMw[0], BatteryMw), capacityMwh - mwh);
        }

        double keptMwh = marginsMw.Min() < marginsMw[0] ? Math.Min(BatteryMw, -marginsMw.Min()) : 0;
        return Math.Clamp(mwh - keptMwh, 0, Math.Min(BatteryMw, -marginsMw[0]));
    }

    /// <summary>For one area with one battery.</summary>
    private sealed class PeakShaving(Plan plan) : DispatchPolicy(plan)
    {
        private readonly Fleet fleet = new(plan, FleetMember.Of(plan));

        public override SystemState StartingState(int step, SystemState? warmedUp) =>
            fleet.StartingState(step, warmedUp);

        public override void Dispatch(int level, YearOutcome outcome)
        {
            int now = Outages.Now.Step;
            double MarginMw(int step)
            {
                Outages.MoveTo(step);
                return Outages.CapacityMw[0] - Plan.Loads.Mw(step, area: 0, level);
            }

            var inSight = Enumerable.Range(now, Math.Min(HoursSeen, Outages.Weather.EndStep - now));
            double[] marginsMw = [.. inSight.Select(MarginMw)];
            Outages.MoveTo(now);

            double[] storedMwh = State.Levels[level].StoredEnergy;
            double outputMw = OutputMw(marginsMw, storedMwh[0], Plan.Study.Stores[0].EnergyMwh[now]);
            storedMwh[0] -= outputMw;
            ShortfallMw[0] = Math.Max(0, -marginsMw[0] - outputMw);
            if (ShortfallMw[0] > 0)
            {
                RecordLosses(outcome, level, default, default);
            }
        }

        public override void Dispose() { }
    }
}
