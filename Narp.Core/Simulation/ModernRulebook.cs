using Narp.Core.Dispatch;
using Narp.Core.Model;
using Narp.Core.Model.Maintenance;
using Narp.Core.Model.Options;
using Narp.Core.Model.Planning;

namespace Narp.Core.Simulation;

/// <summary>Modern rules: the Fortran's method with its defects corrected, plus the features that it lacks.</summary>
internal sealed class ModernRulebook : Rulebook
{
    public override Precision Precision => new(IsSingle: false);

    public override Study Prepare(Study study, List<Problem> warnings)
    {
        if (study.Settings.Printouts.Transfers)
        {
            const string Message =
                "TRAOUT (II = 1) records the Fortran's linear programs, and is not written under modern rules. "
                + "Use `SampleCollector`.";
            warnings.Add(new Problem(Message));
        }

        if (study.Settings.DailyPeaksOnly)
        {
            const string Message =
                "settings: STEP = 24 has no effect under modern rules. "
                + "Every step is worked out, so that hours and MWh are those of a year.";
            warnings.Add(new Problem(Message) { Subject = CardSettings.DailyPeaksOnly.Subject });
        }

        return OutageCurves.Applied(study) with
        {
            Settings = study.Settings with { DailyPeaksOnly = false },
        };
    }

    public override MaintenanceSchedule ScheduleMaintenance(BasePlan basePlan, List<Problem> warnings) =>
        MaintenanceScheduler.Schedule(basePlan, warnings);

    public override MaintenanceCalendars MaintenanceCalendarsOf(StudyCalendar calendar) =>
        new([Array.ConvertAll(calendar.Days, day => (byte)day.Week)], LeadingYears: 0);

    public override SimulationFactory NewFactory(Plan plan) => new ModernFactory(plan);
}
