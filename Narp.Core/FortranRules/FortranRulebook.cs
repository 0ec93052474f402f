using Narp.Core.FortranRules.Maintenance;
using Narp.Core.Planning;
using Narp.Core.Steps;
using Narp.Transmission.Fortran;

namespace Narp.Core.FortranRules;

/// <summary>The Fortran's rules, defects included.</summary>
internal sealed class FortranRulebook : Rulebook
{
    private const int HoursInWeek = 168;
    private const int YearsInCycle = 7;

    public override Precision Precision => new(IsSingle: true);

    public override Study Prepare(Study study, List<Problem> warnings)
    {
        var settings = study.Settings;
        if (
            settings.Solver == Solver.Fortran
            && FortranProgram.TableauCells(study.Areas.Length, study.Ties.Length) > 2e7
        )
        {
            throw new StudyException(
                "The network is too large for the Fortran's dense simplex. Leave out `Solver.Fortran`."
            );
        }

        var rounded = FortranRounding.Apply(FortranYear.Fit(study, warnings));
        FortranDefects.Warn(study, rounded, warnings);
        return rounded;
    }

    public override Tie PrepareTie(Tie tie) => FortranRounding.Close(tie);

    public override MaintenanceSchedule ScheduleMaintenance(Groundwork groundwork, List<Problem> warnings) =>
        new FortranScheduler(groundwork).Run(warnings);

    // The week does not restart with the year, so it slides by a day each year. Year 1 is not part of the cycle.
    public override MaintenanceCalendars MaintenanceCalendarsOf(StudyCalendar calendar)
    {
        byte[] WeekOfDay(int year) => Array.ConvertAll(calendar.Days, day => MaintenanceWeek(year, day));

        return new([.. Enumerable.Range(1, YearsInCycle + 1).Select(WeekOfDay)], LeadingYears: 1);
    }

    public override Equipment Equip(Plan plan) => new FortranEquipment(plan, Precision);

    private static byte MaintenanceWeek(int year, Day day)
    {
        int lastWeekEnd = ((FortranYear.Hours * (year - 1)) + day.FirstStep) / HoursInWeek * HoursInWeek;
        return (byte)(lastWeekEnd == 0 ? 0 : (((lastWeekEnd - 1) % FortranYear.Hours) + 1) / HoursInWeek);
    }
}
