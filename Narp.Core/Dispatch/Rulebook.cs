using Narp.Core.Model.Planning;

namespace Narp.Core.Dispatch;

/// <summary>All that differs between the Fortran's rules and modern ones.</summary>
internal abstract class Rulebook
{
    public abstract Precision Precision { get; }

    /// <summary>The study as these rules read it.</summary>
    public abstract Study Prepare(Study study, List<Problem> warnings);

    /// <summary>A tie as the network sees it.</summary>
    public virtual Tie PrepareTie(Tie tie) => tie;

    public abstract MaintenanceSchedule ScheduleMaintenance(BasePlan basePlan, List<Problem> warnings);

    public abstract MaintenanceCalendars MaintenanceCalendarsOf(StudyCalendar calendar);

    public abstract SimulationFactory NewFactory(Plan plan);
}
