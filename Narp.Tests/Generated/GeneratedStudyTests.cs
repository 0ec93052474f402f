using Narp.Core.Model.Planning;
using Narp.Tests.Support;

namespace Narp.Tests.Generated;

/// <summary>
/// What must hold for any valid study. NARP_GENERATED sets how many are drawn, or NARP_SEEDS lists their seeds.
/// </summary>
internal sealed class GeneratedStudyTests
{
    private const int UsualCount = 100;
    private const int OneLargeMeshIn = 10;
    private const int OneFocusedIn = 5;
    private const int ComparedPerNoisy = 9;

    // Round-off grows with the size of the system, so tolerances are shares of its largest peak, or at least of this.
    private const double SmallestScaleMw = 100;
    private const double EnergyToleranceShare = 1e-6;
    private const double DispatchToleranceShare = 1e-5;

    /// <summary>What the rows of a table may lose of a large total, beyond the usual leeway.</summary>
    private const double TableToleranceShare = 1e-12;

    [Test]
    public void ShortcutsChangeNoFileAndTheTablesAddUp() =>
        ForEach(random =>
        {
            var study = new StudyGenerator(random).Draw();
            var usual = new MemoryResults(study, Tuning.Usual);
            var plain = new MemoryResults(study, new Tuning { UsesShortcuts = false });
            foreach (var (name, text) in usual.Files)
            {
                Assert.That(plain.Files[name], Is.EqualTo(text), name);
            }

            AssertTablesAddUp(usual, usual.Results.Pool, study);
            AssertTablesAddUp(usual, usual.Results.Areas[^1], study);
        });

    [Test]
    public void FocusedYearsDoNotDependOnShortcutsOrThreadsAndTheirTablesAddUp() =>
        ForEachOfFew(random =>
        {
            var study = DrawModern(random)
                .With(settings => settings with { Sampling = SamplingMode.Focused, Years = 2 });
            var usual = new MemoryResults(study, Tuning.Usual);
            var plain = new MemoryResults(study, new Tuning { UsesShortcuts = false });
            Assert.That(plain.Files, Is.EqualTo(usual.Files));
            Assert.That(study.Run(2, threads: 2).Figures(), Is.EqualTo(usual.Results.Figures()));

            var pool = usual.Results.Pool;
            double toleranceMwh = Leeway.OfSolver + (TableToleranceShare * pool.Eue.Mean);
            Assert.That(
                usual.Sum("by-month.csv", pool.Name, "eue_mwh"),
                Is.EqualTo(pool.Eue.Mean).Within(toleranceMwh)
            );
            Assert.That(usual.Sum("by-hour.csv", pool.Name, "eue_mwh"), Is.EqualTo(pool.Eue.Mean).Within(toleranceMwh));
            Assert.That(
                usual.Sum("by-month.csv", pool.Name, "lold_days"),
                Is.EqualTo(pool.Lold.Mean).Within(Leeway.OfSolver)
            );
        });

    [Test]
    public void FocusedAndPlainYearsAgree()
    {
        int compared = 0;
        int noisy = 0;
        ForEachOfFew(random =>
        {
            var study = DrawModern(random).With(settings => settings with { Series = Quantities.None });
            var plain = study.Run(300, threads: 1).Pool;
            var focused = study
                .WithSeed(1)
                .With(settings => settings with { Sampling = SamplingMode.Focused })
                .Run(30, threads: 1)
                .Pool;
            foreach (var index in (AdequacyIndex[])[AdequacyIndex.Hlole, AdequacyIndex.Lole, AdequacyIndex.Eue])
            {
                // The standard error of a loss that was seldom seen says little, unless the focus has seen none either.
                var (expected, found) = (plain.Get(index), focused.Get(index));
                if (expected.StandardError >= expected.Mean / 5 && expected.Mean + found.Mean > 0)
                {
                    noisy++;
                    continue;
                }

                var joint = found with { StandardError = double.Hypot(expected.StandardError, found.StandardError) };
                Studies.AssertWithinErrors(joint, expected.Mean, index.Key, rounding: ToleranceMwh(study));
                compared += expected.Mean > 0 ? 1 : 0;
            }
        });
        TestContext.Out.WriteLine(Invariant($"{compared} indices with a loss compared, {noisy} too noisy"));
        Assert.That(compared, Is.GreaterThan(ComparedPerNoisy * noisy).And.Positive);
    }

    [Test]
    public void TheDispatchIsTheObviousOne()
    {
        int steps = 0;
        int beyondReach = 0;
        int fullCharging = 0;
        int scarceCharging = 0;
        ForEach(random =>
        {
            var generator = new StudyGenerator(random, mayRound: false);
            var study = generator.Draw().With(settings => settings with { Years = 1 });
            var obvious = new ObviousDispatch(study, DispatchToleranceShare * ScaleMw(study));
            var watched = Simulator.Run(study, new RunOptions { Threads = 1, Collectors = [obvious] });
            Assert.That(watched.Figures(), Is.EqualTo(study.Run(1, threads: 1).Figures()));
            steps += obvious.StepsChecked;
            beyondReach += obvious.StepsBeyondReach;
            fullCharging += obvious.StepsOfFullCharging;
            scarceCharging += obvious.StepsOfScarceCharging;
        });
        TestContext.Out.WriteLine(Invariant($"{steps} steps checked, {beyondReach} beyond reach"));
        Assert.That(steps, Is.GreaterThan(Seeds().Count()).And.GreaterThan(50 * beyondReach));
        TestContext.Out.WriteLine(Invariant($"{fullCharging} steps of full charging, {scarceCharging} of scarce"));
        Assert.That(Math.Min(fullCharging, scarceCharging), Is.GreaterThan(Seeds().Count() / 4));
    }

    [Test]
    public void CallLimitsAndEnergyBudgetsAreNeverExceeded()
    {
        int calls = 0;
        int budgetsSpent = 0;
        ForEach(random =>
        {
            var study = new StudyGenerator(random, mayRound: false).Draw();
            var audit = new LimitAudit(study);
            Simulator.Run(
                study,
                new RunOptions
                {
                    Threads = 1,
                    Collectors = [audit],
                    AfterYear = audit.CheckCalls,
                }
            );
            calls += audit.CallsSeen;
            budgetsSpent += audit.BudgetsSpent;
        });
        Assert.That(Math.Min(calls, budgetsSpent), Is.GreaterThan(Seeds().Count() / 10));
    }

    [Test]
    public void NamesAndTheOrderOfRowsChangeNothing() =>
        ForEach(random =>
        {
            var study = new StudyGenerator(random, hasChance: false, mayRound: false).Draw();
            var first = study.Run(2, threads: 1);
            var second = study.Rearranged(random).Run(2, threads: 1);
            foreach (var area in first.Areas)
            {
                var twin = second.Areas.Single(other => other.Name == StudyChanges.Mirrored(area.Name));
                Assert.That(twin.Eue.Mean, Is.EqualTo(area.Eue.Mean).Within(ToleranceMwh(study)), area.Name);
                Assert.That(twin.Hlole.Mean, Is.EqualTo(area.Hlole.Mean).Within(Leeway.OfSums), area.Name);
            }
        });

    [Test]
    public void ScalingAllPowerScalesTheUnservedEnergy() =>
        ForEach(random =>
        {
            var study = new StudyGenerator(random, mayRound: false).Draw();
            double factor = random.Next(2) == 0 ? 0.37 : 130;
            Assert.That(
                study.Scaled(factor).Run(2, threads: 1).Places.Select(place => place.Eue.Mean / factor),
                Is.EqualTo(study.Run(2, threads: 1).Places.Select(place => place.Eue.Mean)).Within(ToleranceMwh(study))
            );
        });

    [Test]
    public void LargerMeshesAreSolvedAndChecked() =>
        ForEach(random =>
        {
            if (random.Next(OneLargeMeshIn) == 0)
            {
                SolveLargeMesh(LargeMeshes(random).Draw());
            }
        });

    [Test]
    public void MeshesThatNeedTinyPivotsAreSolved([Values(5856, 6323, 13995)] int seed)
    {
        var random = new Random(seed);
        Assert.That(random.Next(OneLargeMeshIn), Is.Zero);
        SolveLargeMesh(LargeMeshes(random).DrawWithoutOperation());
    }

    private static Study DrawModern(Random random) =>
        new StudyGenerator(random)
            .Draw()
            .With(settings => settings with { Rules = Rules.Modern, Solver = Solver.OrTools });

    private static IEnumerable<int> Seeds()
    {
        if (Environment.GetEnvironmentVariable("NARP_SEEDS") is { } listed)
        {
            return listed.Split(',').Select(seed => int.Parse(seed, CultureInfo.InvariantCulture));
        }

        string? asked = Environment.GetEnvironmentVariable("NARP_GENERATED");
        return Enumerable.Range(
            1,
            int.TryParse(asked, CultureInfo.InvariantCulture, out int count) ? count : UsualCount
        );
    }

    private static double ToleranceMwh(Study study) => EnergyToleranceShare * ScaleMw(study);

    private static double ScaleMw(Study study) =>
        Math.Max(SmallestScaleMw, study.Areas.Max(area => area.EffectivePeakMw));

    private static StudyGenerator LargeMeshes(Random random) => new(random, mayRound: false, areaLimit: 40);

    private static void SolveLargeMesh(Study study)
    {
        var results = study.With(settings => settings with { Network = NetworkModel.Dc }).Run(1, threads: 1);
        Assert.That(
            results.Areas.Sum(area => area.Eue.Mean),
            Is.EqualTo(results.Pool.Eue.Mean).Within(Leeway.Percent).Percent
        );
    }

    // These checks take many times as long for a study.
    private static void ForEachOfFew(Action<Random> check) =>
        ForEach(check, Seeds().Where((_, place) => place % OneFocusedIn == 0));

    private static void ForEach(Action<Random> check) => ForEach(check, Seeds());

    // All seeds are tried, so that a long run shows how many fail.
    private static void ForEach(Action<Random> check, IEnumerable<int> seeds)
    {
        List<string> failures = [];
        foreach (int seed in seeds)
        {
            using var isolated = new NUnit.Framework.Internal.TestExecutionContext.IsolatedContext();
            try
            {
                check(new Random(seed));
            }
            catch (Exception failure)
            {
                string oneLine = string.Join(' ', failure.Message.Split('\n', StringSplitOptions.TrimEntries));
                failures.Add(Invariant($"seed {seed}: {oneLine}"));
            }
        }

        Assert.That(failures, Has.Count.Zero, string.Join('\n', failures));
    }

    private static void AssertTablesAddUp(MemoryResults run, Indices place, Study study)
    {
        double Sum(string file, string column, string? weight = null) => run.Sum(file, place.Name, column, weight);
        double[] yearWeights = [.. ((SampledResults)run.Results).ByYear(0).Select(year => year.Weight)];
        double[] energies =
        [
            Sum("by-month.csv", "eue_mwh"),
            Sum("by-hour.csv", "eue_mwh"),
            Sum("by-year.csv", "eue_mwh", "weight"),
            run.Sum("events.csv", place.Name, "unserved_mwh", "weight", yearWeights),
        ];
        double[] hours =
        [
            Sum("by-month.csv", "hlole_hours"),
            Sum("by-hour.csv", "lolp") * study.Timeline.Step.TotalHours,
            Sum("by-year.csv", "hlole_hours", "weight"),
        ];
        double[] days = [Sum("by-month.csv", "lold_days"), Sum("by-year.csv", "lold_days", "weight")];

        double toleranceMwh = Leeway.OfSolver + (TableToleranceShare * place.Eue.Mean);
        Assert.That(energies, Is.All.EqualTo(place.Eue.Mean).Within(toleranceMwh));
        Assert.That(hours, Is.All.EqualTo(place.Hlole.Mean).Within(Leeway.OfSolver));
        Assert.That(days, Is.All.EqualTo(place.Lold.Mean).Within(Leeway.OfSolver));
    }
}
