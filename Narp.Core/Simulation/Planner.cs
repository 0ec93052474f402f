using Narp.Core.Checks;
using Narp.Core.FortranRules;
using Narp.Core.ModernRules;
using Narp.Core.Planning;
using Narp.Core.Steps;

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
        var groundwork = LayGroundwork(source, rulebook, warnings);
        var maintenance = rulebook.ScheduleMaintenance(groundwork, warnings);
        Tie[] ties = [.. groundwork.Study.Ties.Select(rulebook.PrepareTie)];
        int[] allAreas = [.. Enumerable.Range(0, groundwork.AreaCount)];
        var plan = new Plan
        {
            Study = groundwork.Study,
            Devices = groundwork.Devices,
            Calendar = groundwork.Calendar,
            Loads = groundwork.Loads,
            Contracts = groundwork.Contracts,
            Source = source,
            Rules = rules,
            Method = method,
            Tuning = tuning ?? Tuning.Usual,
            Maintenance = maintenance,
            MaintenanceCalendars = rulebook.MaintenanceCalendarsOf(groundwork.Calendar),
            Capacities = new CapacityTable(groundwork, maintenance),
            Ties = ties,
            Emergency = new EmergencyPlan(groundwork.Study),
            Network = new NetworkPlan(groundwork.Study, ties, allAreas, rulebook.Precision),
        };
        return plan with { Warnings = [.. warnings, .. Cautions.Of(plan)] };
    }

    public static Equipment Equip(Plan plan) => RulebookOf(plan.Rules).Equip(plan);

    private static Rulebook RulebookOf(Rules rules) =>
        rules switch
        {
            Rules.Fortran => new FortranRulebook(),
            Rules.Modern => new ModernRulebook(),
        };

    private static Groundwork LayGroundwork(Study source, Rulebook rulebook, List<Problem> warnings)
    {
        var study = rulebook.Prepare(source, warnings);
        var calendar = new StudyCalendar(study);
        double[] highestLoads = [.. source.Areas.Select(area => area.Load.Max)];
        return new Groundwork
        {
            Study = study,
            Devices = new DeviceTable(study),
            Calendar = calendar,
            Loads = new LoadTable(study, highestLoads, calendar, rulebook.Precision),
            Contracts = new ContractTable(study),
        };
    }
}
