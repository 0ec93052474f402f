using Narp.Core.Dispatch;
using Narp.Core.Fortran;
using Narp.Core.Model.Checks;
using Narp.Core.Model.Planning;

namespace Narp.Core.Simulation;

/// <summary>Checks a study, chooses its rulebook and lays it out as a plan.</summary>
internal static class Planner
{
    /// <exception cref="StudyException">The study is not valid.</exception>
    public static Plan Make(Study source, Tuning? tuning = null)
    {
        var problems = StudyChecker.Check(source);
        if (problems.Count > 0)
        {
            throw new StudyException(problems);
        }

        List<Problem> warnings = [];
        var (rules, method) = RuleChoice.For(source, warnings);
        var rulebook = RulebookOf(rules);
        var basePlan = MakeBasePlan(source, rulebook, warnings);
        var maintenance = rulebook.ScheduleMaintenance(basePlan, warnings);
        Tie[] ties = [.. basePlan.Study.Ties.Select(rulebook.PrepareTie)];
        int[] allAreas = [.. Enumerable.Range(0, basePlan.AreaCount)];
        var plan = new Plan
        {
            Study = basePlan.Study,
            Devices = basePlan.Devices,
            Calendar = basePlan.Calendar,
            Loads = basePlan.Loads,
            Contracts = basePlan.Contracts,
            Source = source,
            Rules = rules,
            Method = method,
            Tuning = tuning ?? Tuning.Usual,
            Maintenance = maintenance,
            MaintenanceCalendars = rulebook.MaintenanceCalendarsOf(basePlan.Calendar),
            Capacities = new CapacityTable(basePlan, maintenance),
            Ties = ties,
            Emergency = new EmergencyPlan(basePlan.Study),
            Network = new NetworkPlan(basePlan.Study, ties, allAreas, rulebook.Precision, rules),
        };
        return plan with { Warnings = [.. warnings, .. Cautions.Of(plan)] };
    }

    public static SimulationFactory NewFactory(Plan plan) => RulebookOf(plan.Rules).NewFactory(plan);

    private static Rulebook RulebookOf(Rules rules) =>
        rules switch
        {
            Rules.Fortran => new FortranRulebook(),
            Rules.Modern => new ModernRulebook(),
        };

    private static BasePlan MakeBasePlan(Study source, Rulebook rulebook, List<Problem> warnings)
    {
        var study = rulebook.Prepare(source, warnings);
        var calendar = new StudyCalendar(study);
        double[] highestLoads = [.. source.Areas.Select(area => area.Load.Max)];
        return new BasePlan
        {
            Study = study,
            Devices = new DeviceTable(study),
            Calendar = calendar,
            Loads = new LoadTable(study, highestLoads, calendar, rulebook.Precision),
            Contracts = new ContractTable(study),
        };
    }
}
