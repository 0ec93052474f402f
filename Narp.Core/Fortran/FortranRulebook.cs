using Narp.Core.Dispatch;
using Narp.Core.Fortran.Maintenance;
using Narp.Core.Model;
using Narp.Core.Model.Planning;
using Narp.Transmission.Fortran;

namespace Narp.Core.Fortran;

/// <summary>The Fortran's rules, defects included.</summary>
internal sealed class FortranRulebook : Rulebook
{
    /// <summary>Maintenance weeks slide by a day each year, so their dates repeat after this many years.</summary>
    private const int YearsInCycle = CalendarYear.DaysInWeek;

    /// <summary>Keeps the memory of the dense simplex within reason.</summary>
    private const double MaximumTableauCells = 2e7;

    public override Precision Precision => new(IsSingle: true);

    public override Study Prepare(Study study, List<Problem> warnings)
    {
        double tableauCells = FortranProgram.TableauCells(study.Areas.Length, study.Ties.Length);
        if (study.Settings.Solver == Solver.Fortran && tableauCells > MaximumTableauCells)
        {
            throw new StudyException(
                "The network is too large for the Fortran's dense simplex. Leave out `Solver.Fortran`."
            );
        }

        var rounded = FortranRounding.Apply(FortranYear.Fit(WithoutPlants(study, warnings), warnings));
        FortranDefects.Warn(study, rounded, warnings);
        return rounded;
    }

    public override Tie PrepareTie(Tie tie) => FortranRounding.Close(tie);

    public override MaintenanceSchedule ScheduleMaintenance(BasePlan basePlan, List<Problem> warnings) =>
        new FortranScheduler(basePlan).Run(warnings);

    // The week does not restart with the year, so it slides by a day each year. Year 1 is not part of the cycle.
    public override MaintenanceCalendars MaintenanceCalendarsOf(StudyCalendar calendar)
    {
        byte[] WeekOfDay(int year) => Array.ConvertAll(calendar.Days, day => MaintenanceWeek(year, day));

        return new([.. Enumerable.Range(1, YearsInCycle + 1).Select(WeekOfDay)], LeadingYears: 1);
    }

    public override SimulationFactory NewFactory(Plan plan) => new FortranFactory(plan, Precision);

    private static byte MaintenanceWeek(int year, Day day)
    {
        // Hours count from 1, and run on from the start of the first year.
        const int HoursInWeek = FortranYear.HoursInWeek;
        int hoursGone = (FortranYear.Hours * (year - 1)) + day.FirstStep;
        int lastWeekEnd = hoursGone / HoursInWeek * HoursInWeek;
        if (lastWeekEnd == 0)
        {
            return 0;
        }

        int hourOfYear = ((lastWeekEnd - 1) % FortranYear.Hours) + 1;
        return (byte)(hourOfYear / HoursInWeek);
    }

    private static Study WithoutPlants(Study study, List<Problem> warnings)
    {
        if (study.Units.All(unit => unit.Plant is null))
        {
            return study;
        }

        var maintained = study.Units.Where(unit => unit.Maintenance.TotalWeeks > 0);
        var pairs = maintained.Select(unit => (unit.EffectivePlant, unit.PlantByName)).Distinct().ToList();
        int plantCount = pairs.DistinctBy(pair => pair.EffectivePlant).Count();
        if (plantCount != pairs.Count || plantCount != pairs.DistinctBy(pair => pair.PlantByName).Count())
        {
            const string Message =
                "Under the Fortran's rules, a unit's plant is the first four characters of its name, whatever PLANT "
                + "says. `Rules.Modern` follows PLANT.";
            warnings.Add(new Problem(Message));
        }

        return study with
        {
            Units = [.. study.Units.Select(unit => unit with { Plant = null })],
        };
    }
}
