namespace Narp.Core;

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
            && Transmission.Fortran.FortranProgram.TableauCells(study.Areas.Length, study.Ties.Length) > 2e7
        )
        {
            throw new StudyException(
                "The network is too large for the Fortran's dense simplex. Leave out --solver fortran."
            );
        }

        var rounded = FortranRounding.Apply(FortranYear.Fit(study, warnings));
        FortranDefects.Warn(study, rounded, warnings);
        return rounded;
    }

    public override Tie Operate(Tie tie) => FortranRounding.Close(tie);

    public override MaintenanceSchedule ScheduleMaintenance(Plan plan, List<Problem> warnings) =>
        new FortranScheduler(plan).Run(warnings);

    // The week does not restart with the year, so it slides by a day each year. Year 1 is not part of the cycle.
    public override byte[][] MaintenanceCalendars(Calendar calendar) =>
        [
            .. Enumerable
                .Range(1, YearsInCycle + 1)
                .Select(year => calendar.Days.Select(day => MaintenanceWeek(year, day)).ToArray()),
        ];

    public override int MaintenanceCalendarOf(int year) => year == 1 ? 0 : 1 + ((year - 2) % YearsInCycle);

    public override Func<(Sampler, StepResolver)> Equip(Plan plan)
    {
        var streams = new FortranStreams(plan);
        var screens = DrawSampler.MakeScreens(streams);
        int[][] groups = plan.Network.Grid.Groups();
        NetworkPlan[] networks =
            groups.Length == 1 ? [plan.Network] : [.. groups.Select(group => new NetworkPlan(plan, group))];
        return () =>
        {
            var sampler = new DrawSampler(streams, screens, DrawKernel.Create<Randu>(plan.Tuning.VectorBits));
            return (sampler, new FortranResolver(plan, sampler, networks));
        };
    }

    private static byte MaintenanceWeek(int year, Day day)
    {
        int lastWeekEnd = ((FortranYear.Hours * (year - 1)) + day.FirstStep) / HoursInWeek * HoursInWeek;
        return (byte)(lastWeekEnd == 0 ? 0 : (((lastWeekEnd - 1) % FortranYear.Hours) + 1) / HoursInWeek);
    }
}
