using Narp.Core.Decisions;

namespace Narp.Core;

/// <summary>
/// Runs scenarios on the same years and random numbers as their base, so that their differences are precise.
/// </summary>
public sealed class Sweep
{
    private readonly SettingOverrides overrides;

    /// <summary>Checks every scenario.</summary>
    /// <param name="scenarios">The base first.</param>
    /// <param name="overrides">Applied to every scenario.</param>
    /// <exception cref="StudyException">Some are not valid. The problems of all are listed.</exception>
    public Sweep(IEnumerable<Scenario> scenarios, SettingOverrides? overrides = null)
    {
        Scenarios = [.. scenarios];
        ArgumentOutOfRangeException.ThrowIfZero(Scenarios.Length, nameof(scenarios));
        this.overrides = overrides ?? SettingOverrides.None;

        var ofBase = Check(0, baseYears: null);
        (Warnings, int yearsForAll) = CheckOthers(new ScenarioChecks(ofBase));
        bool isOpenEnded = ofBase.Plan.IsMonteCarlo && ofBase.Settings.Years is null;
        WaitsForBase = isOpenEnded && ofBase.Plan.VariesWithinWeather;
        if (isOpenEnded && !WaitsForBase)
        {
            // The base is exact after one round, which is no guide to the years that the others need.
            this.overrides = this.overrides.With(Setting.Years, Math.Max(yearsForAll, ofBase.Plan.MostYearsNeeded));
        }
    }

    public ImmutableArray<Scenario> Scenarios { get; }

    /// <summary>Warnings about the comparison. Each scenario also has warnings of its own.</summary>
    public ImmutableArray<Problem> Warnings { get; }

    /// <summary>Whether the base runs until it converges, and so decides the years of the others.</summary>
    public bool WaitsForBase { get; }

    /// <summary>A scenario, ready to run. It is planned anew on each call, as dozens would fill the memory.</summary>
    /// <param name="baseYears">The years that the base took. Used only if <see cref="WaitsForBase"/>.</param>
    public CheckedStudy Check(int index, int? baseYears)
    {
        var scenario = Scenarios[index];
        var given = overrides.With(Setting.Rules, Rules.Modern);
        if (index > 0 && WaitsForBase && baseYears is not null)
        {
            given = given.With(Setting.Years, baseYears);
        }

        try
        {
            SearchSetup.RequireModernRules(overrides.ApplyTo(scenario.Study).Settings);
            return new CheckedStudy(scenario.Study, given);
        }
        catch (StudyException refusal)
        {
            throw new StudyException(refusal.Problems.Select(problem => About(index, problem)));
        }
    }

    /// <summary>Runs all the scenarios in memory. The base's result comes first.</summary>
    public ImmutableArray<ScenarioResult> Run(RunOptions? options = null)
    {
        options ??= new RunOptions();
        return RunWith(
            (index, study) =>
                study.Method == Method.Convolution
                    ? Simulator.Convolve(study, options)
                    : StudyRun.Start(study).Complete(Scenarios[index].Name, options)
        );
    }

    /// <summary>Like <see cref="Run"/>, for a caller that saves or restores each run itself.</summary>
    /// <param name="run">Called with each scenario's index and study in turn. Returns that study's results.</param>
    public ImmutableArray<ScenarioResult> RunWith(Func<int, CheckedStudy, Results> run)
    {
        ArgumentNullException.ThrowIfNull(run);
        var ofBase = run(0, Check(0, baseYears: null));
        var baseYears = ofBase.PoolByYear();
        ScenarioResult ResultOf(Scenario scenario, int index)
        {
            var results = index == 0 ? ofBase : run(index, Check(index, ofBase.Years));
            return new ScenarioResult(scenario.Name, results, ofBase, baseYears);
        }

        return [.. Scenarios.Select(ResultOf)];
    }

    private (ImmutableArray<Problem> Warnings, int MostYearsNeeded) CheckOthers(ScenarioChecks checks)
    {
        List<Problem> problems = [];
        List<Problem> warnings = [];
        int mostYears = 0;
        foreach (int index in Enumerable.Range(1, Scenarios.Length - 1))
        {
            try
            {
                var study = Check(index, baseYears: null);
                mostYears = Math.Max(mostYears, study.Plan.MostYearsNeeded);
                problems.AddRange(checks.Refusals(study).Select(problem => About(index, problem)));
                warnings.AddRange(
                    checks.Warnings(study).Select(text => About(index, new Problem(text) { IsSerious = true }))
                );
            }
            catch (StudyException refusal)
            {
                problems.AddRange(refusal.Problems);
            }
        }

        if (problems.Count > 0)
        {
            throw new StudyException(problems);
        }

        return ([.. warnings], mostYears);
    }

    private Problem About(int index, Problem problem)
    {
        var scenario = Scenarios[index];
        var located = scenario.Locate(problem);
        return index == 0 ? located : located.InScenario(scenario.Name);
    }
}
