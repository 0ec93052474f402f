namespace Narp.Core;

/// <summary>All that differs between the Fortran's rules and modern ones. It is chosen once, when a plan is made.</summary>
internal abstract class Rulebook
{
    public abstract Precision Precision { get; }

    /// <summary>The study as these rules read it.</summary>
    public abstract Study Prepare(Study study, List<Problem> warnings);

    /// <summary>A tie as the network sees it.</summary>
    public virtual Tie Operate(Tie tie) => tie;

    public abstract MaintenanceSchedule ScheduleMaintenance(Plan plan, List<Problem> warnings);

    /// <summary>The maintenance week of each day, in each of the ways that a year's weeks can fall.</summary>
    public abstract byte[][] MaintenanceCalendars(Calendar calendar);

    /// <summary>Which of the <see cref="MaintenanceCalendars"/> a year follows.</summary>
    public abstract int MaintenanceCalendarOf(int year);

    /// <summary>Builds what the threads share, and returns what makes each thread's own parts.</summary>
    public abstract Func<(Sampler Sampler, StepResolver Resolver)> Equip(Plan plan);
}
