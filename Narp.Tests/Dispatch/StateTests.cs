using Narp.Core.Dispatch;
using Narp.Core.Dispatch.State;
using Narp.Core.Dispatch.Stepwise;
using Narp.Core.Model.Planning;
using Narp.Core.Simulation;
using Narp.Tests.Generated;
using Narp.Tests.Support;

namespace Narp.Tests.Dispatch;

/// <summary>The state holds all that one step hands to the next, in generated studies of every kind.</summary>
internal sealed class StateTests
{
    private const int StudyCount = 150;

    [Test]
    public void AStateRestoredAtARandomHourGivesTheSameRestOfTheYear()
    {
        List<LevelState> restored = [];
        int restsThatDependOnIt = 0;
        Studies.ForAll(StudyCount, random =>
        {
            var study = Draw(random, Tuning.Usual);
            int year = random.Next(1, 1000);
            var whole = Run(study, year, (steps, start) => (steps, start));
            int step = random.Next(whole.Steps.FirstStep + 1, whole.Steps.EndStep);
            var saved = Run(study, year, (steps, start) => (steps with { EndStep = step }, start)).End;
            var copy = saved.Copy();

            var rest = Run(study, year, (steps, _) => (steps with { FirstStep = step }, saved));
            AssertSameFrom(step, whole.Outcome, rest.Outcome);
            Assert.That(rest.End, Is.EqualTo(whole.End));
            Assert.That(saved, Is.EqualTo(copy), "The loop has changed its starting state.");

            var withoutIt = Run(study, year, (steps, start) => (steps with { FirstStep = step }, start));
            restsThatDependOnIt += withoutIt.Outcome.Losses.SequenceEqual(rest.Outcome.Losses) ? 0 : 1;
            restored.AddRange(saved.Levels);
        });

        int[] inUse =
        [
            restsThatDependOnIt,
            restored.Count(state => state.StoredEnergy.Any(energy => energy > 0)),
            restored.Count(state => state.Debts.Any(debt => debt.StepsLeft > 0)),
            restored.Count(state => state.Budgets.Any(budget => budget.EndStep > 0)),
            restored.Count(state => state.Calls.Any(calls => calls.StepsToday > 0)),
        ];
        Assert.That(inUse, Is.All.AtLeast(10));
    }

    [Test]
    public void ShortcutsChangeNoState() => Studies.ForAll(StudyCount, random =>
        {
            int seed = random.Next();
            SystemState EndBy(Tuning tuning) =>
                Run(Draw(new Random(seed), tuning), year: 1, (steps, start) => (steps, start)).End;

            Assert.That(EndBy(Tuning.Usual), Is.EqualTo(EndBy(new Tuning { UsesShortcuts = false })));
        });

    [Test]
    public void AfterARegenerationPointTheYearNeedsNoHistory()
    {
        int pointsAfterUse = 0;
        Studies.ForAll(StudyCount, random =>
        {
            var study = Draw(random, Tuning.Usual);
            var whole = Run(study, year: 1, (steps, start) => (steps, start));
            var loop = study.NewLoop();
            using var policy = (StepwisePolicy)loop.Policy;
            var state = loop.StartYear(1, loop.WarmUp(1), new YearOutcome());
            bool wasInUse = false;
            for (int step = whole.Steps.FirstStep + 1; step < whole.Steps.EndStep; step++)
            {
                state = loop.Run(new Stretch(step - 1, step), state, new YearOutcome());
                bool isPoint = policy.IsAtRegenerationPoint(step);
                if (isPoint && wasInUse)
                {
                    var rest = whole.Steps with { FirstStep = step };
                    var afresh = Run(study, year: 1, (_, _) => (rest, policy.StartingState(step, warmedUp: null)));
                    AssertSameFrom(step, whole.Outcome, afresh.Outcome);
                    pointsAfterUse++;
                }

                wasInUse = !isPoint;
            }
        });
        Assert.That(pointsAfterUse, Is.AtLeast(20));
    }

    [Test]
    public void StatesDifferIfAnyPartDoes()
    {
        var level = new LevelState([1], [new Debt(2, 3, false)], [new Budget(4, 5)], [new CallCount { Year = 1 }]);
        LevelState[] others =
        [
            level with
            {
                StoredEnergy = [0],
            },
            level with
            {
                Debts = [new Debt(2, 3, true)],
            },
            level with
            {
                Budgets = [new Budget(4, 6)],
            },
            level with
            {
                Calls = [default],
            },
        ];
        var state = new SystemState([level, level]);
        Assert.That(state.Copy(), Is.EqualTo(state));
        Assert.That(others.Select(other => new SystemState([level, other])), Has.None.EqualTo(state));
    }

    private static CheckedStudy Draw(Random random, Tuning tuning)
    {
        var study = new StudyGenerator(random).Draw();
        study = study.With(settings => settings with { Rules = Rules.Modern, Solver = Solver.OrTools });
        return new CheckedStudy(study, SettingOverrides.None, tuning);
    }

    /// <summary>Runs a window of a year on a new sampler and a new policy, which can remember nothing.</summary>
    /// <param name="choose">Gives the window and its starting state, from the year's.</param>
    private static (Stretch Steps, YearOutcome Outcome, SystemState End) Run(
        CheckedStudy study,
        int year,
        Func<Stretch, SystemState, (Stretch, SystemState)> choose
    )
    {
        StepLoop loop = study.NewLoop();
        using var policy = loop.Policy;
        var outcome = new YearOutcome();
        var ofYear = loop.StartYear(year, loop.WarmUp(year), outcome);
        var (window, start) = choose(outcome.Weather.Steps, ofYear);
        return (window, outcome, loop.Run(window, start, outcome));
    }

    private static void AssertSameFrom(int step, YearOutcome whole, YearOutcome rest)
    {
        Assert.That(rest.Losses, Is.EqualTo(whole.Losses.Where(loss => loss.Step >= step)));
        Assert.That(rest.BindingTies, Is.EqualTo(whole.BindingTies.Where(tie => tie.Step >= step)));
        Assert.That(rest.Calls, Is.EqualTo(whole.Calls.Where(call => call.Use.Loss.Step >= step)));
    }
}
