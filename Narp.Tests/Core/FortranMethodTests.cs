using Narp.Core.Model.Planning;
using Narp.Core.Simulation;
using Narp.Tests.Support;

namespace Narp.Tests.Core;

internal sealed class FortranMethodTests
{
    // Each unit has a stream of RANDU, whose seed comes from a second generator with the same modulus.
    private const long Modulus = 1L << 31;
    private const long RanduMultiplier = 65539;
    private const long SeedMultiplier = 9649599;

    private const int YearHours = 8760;

    [Test]
    public void TheShortcutNeverChangesAResult([Values] Solver solver) => Studies.ForAll(12, random =>
        {
            var study = Studies.RandomMesh(random, YearHours).With(settings => settings with { Solver = solver });
            var withoutShortcut = study.With(settings => settings with { Printouts = new() { Transfers = true } });
            Assert.That(
                study.Run(1).Places.Select(place => (place.Hlole, place.Lole, place.Eue)),
                Is.EqualTo(withoutShortcut.Run(1).Places.Select(place => (place.Hlole, place.Lole, place.Eue)))
            );
        });

    [Test]
    public void ThreadsAndVectorWidthsChangeNoBit([Values] Rules rules) => Studies.ForAll(5, random =>
        {
            var study = Studies.RandomMesh(random, YearHours).WithRules(rules);
            object[] Figures(int bits, int threads)
            {
                var sevenYears = SettingOverrides.None.With(Setting.Years, 7);
                var run = StudyRun.Start(new CheckedStudy(study, sevenYears, new Tuning { VectorBits = bits }));
                run.Simulate(new RunOptions { Threads = threads });
                return run.Results().Figures();
            }

            object[] scalar = Figures(32, 1);
            Assert.That(new[] { Figures(128, 2), Figures(256, 3), Figures(512, 7) }, Is.All.EqualTo(scalar));
        });

    [Test]
    public void OneAreaEqualsTheObviousSimulation() => Studies.ForAll(10, random =>
        {
            var mesh = Studies.RandomMesh(random, YearHours);
            var study = mesh with { Areas = [mesh.Areas[0]], Units = [.. mesh.Units.Take(9)], Ties = [] };
            var (hours, mwh) = Obvious(study, years: 3);
            var results = study.Run(3);
            Assert.That(
                new[] { results.Pool.Hlole.Mean, results.Pool.Eue.Mean },
                Is.EqualTo(new[] { hours / 3.0, mwh / 3.0 }).Within(Leeway.OfSums)
            );
        });

    [Test]
    public void AreasWithoutTiesAreSolvedAlone()
    {
        var study = Studies.Stored("two_area") with { Ties = [] };
        var (hours, mwh) = Obvious(study with { Units = [.. study.Units.Where(unit => unit.Area == "A1")] }, years: 4);
        var first = study.Run(4).Areas[0];
        Assert.That((first.Hlole.Mean, first.Eue.Mean), Is.EqualTo((hours / 4.0, mwh / 4.0)));
    }

    [Test]
    public void NothingIsAllocatedByTheHour([Values("five_area", "everything")] string name)
    {
        var study = Studies.Stored(name).With(settings => settings with { Solver = Solver.Fortran });
        using var simulator = new YearSimulator(new CheckedStudy(study).NewLoop(), []);
        var outcome = simulator.NewOutcome();
        long Allocated()
        {
            long before = GC.GetAllocatedBytesForCurrentThread();
            for (int year = 1; year <= 20; year++)
            {
                simulator.Simulate(year, outcome);
            }

            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        // The first pass grows the lists that the second reuses.
        Allocated();
        Assert.That(Allocated(), Is.LessThan(1000));
    }

    [Test]
    public void UnderModernRulesMaintenanceThatFitsNowhereWarnsOrIsRefused()
    {
        var unit = new Unit("UNIT01", "A", 100) { Maintenance = new(false, 0, 3, 0, 0) };
        var study = new Study(Timeline.Hourly(YearHours), [new Area("A", 90) { OutageWindow = new(10, 13) }], [unit])
        {
            Settings = new() { Rules = Rules.Modern },
        };
        var twoOfAPlant = study with { Units = [unit, unit with { Name = "UNIT02" }] };
        var tooLong = study with { Units = [unit with { Maintenance = new(false, 0, 5, 0, 0) }] };

        var plan = Planner.Make(study);
        Assert.That(plan.Maintenance.Outages[0].FirstStartWeek, Is.EqualTo(11));
        Assert.That(
            plan.Warnings.Select(warning => warning.Message),
            Has.Some.Contains("fits nowhere below the area's peak")
        );
        Assert.That(
            Planner.Make(twoOfAPlant).Warnings.Select(warning => warning.Message),
            Has.Some.Contains("start with 'UNIT' count as one plant")
        );
        Assert.That(
            () => Planner.Make(tooLong),
            Throws.TypeOf<StudyException>().With.Message.Contains("'UNIT01': its 5 weeks of maintenance fit nowhere")
        );
    }

    [Test]
    public void DefectsAreNamedOnlyWhereTheyTouchTheStudy()
    {
        var study = Studies.Stored("two_area").WithSeed(123456);
        var rounded = study with { Units = study.Units.SetItem(0, study.Units[0] with { ForcedOutageRate = 0.02004 }) };
        Assert.That(study.Run(957).Warnings, Is.Empty);
        Assert.That(
            study.Run(959).Warnings.Single().Message,
            Does.Contain("repeat after 958 years").And.Contain("`Rules.Modern`")
        );
        Assert.That(
            rounded.Run(1).Warnings.Single().Message,
            Does.Contain("0.02004 becomes 0.02").And.Contain("`Rules.Modern`")
        );
        Assert.That(
            Studies.Stored("maintenance").Run(1).Warnings.Single().Message,
            Does.Contain("slide").And.Contain("`Rules.Modern`")
        );
    }

    /// <summary>The first area alone, draw by draw as the method describes it.</summary>
    private static Losses Obvious(Study study, int years)
    {
        long[] streams = SeedStreams(study);
        var area = study.Areas[0];
        long hours = 0;
        long mwh = 0;
        for (int hour = 0; hour < years * YearHours; hour++)
        {
            float capacityMw = 0;
            foreach (var (index, unit) in study.Units.Index())
            {
                streams[index] = streams[index] * RanduMultiplier % Modulus;
                capacityMw += (float)AvailableMw(unit, (float)streams[index] / Modulus);
            }

            float loadShare = (float)(area.Load[hour % YearHours] / area.Load.Max);
            float loadMw = (float)(loadShare * area.PeakMw!.Value);
            int marginMw = (int)((double)capacityMw - loadMw);
            if (marginMw < 0)
            {
                hours++;
                mwh -= marginMw;
            }
        }

        return new Losses(hours, mwh);
    }

    private static long[] SeedStreams(Study study)
    {
        long[] streams = new long[study.Units.Length];
        long seed = study.Settings.Seed;
        for (int unit = 0; unit < streams.Length; unit++)
        {
            seed = seed * SeedMultiplier % Modulus;
            streams[unit] = seed;
        }

        return streams;
    }

    private static double AvailableMw(Unit unit, float draw)
    {
        double outageRate = (float)unit.ForcedOutageRate;
        double mw = unit.SeasonalCapacityMw[0];
        if (draw < (float)(1 - outageRate - (float)unit.DeratedOutageRate))
        {
            return mw;
        }

        return draw < (float)(1 - outageRate) ? mw * (1 - (unit.DeratingPercent / 100)) : 0;
    }

    private sealed record Losses(long Hours, long Mwh);
}
