namespace Narp.Core;

/// <summary>The Fortran's method with its defects mended, and all that it does not know.</summary>
internal sealed class ModernRulebook : Rulebook
{
    public override Precision Precision => new(IsSingle: false);

    public override Study Prepare(Study study, List<Problem> warnings)
    {
        if (study.Settings.Printouts.Transfers)
        {
            warnings.Add(
                new Problem(
                    "TRAOUT (II = 1) records the Fortran's linear programs, and is not written under modern rules. Use --samples flow."
                )
            );
        }

        if (study.Settings.DailyPeaksOnly)
        {
            warnings.Add(
                new Problem(
                    "settings: STEP = 24 has no effect under modern rules. Every step is worked out, so that hours and MWh are those of a year."
                )
                {
                    Subject = new Subject(nameof(Study.Settings), 0, nameof(Settings.DailyPeaksOnly)),
                }
            );
        }

        return study with
        {
            Settings = study.Settings with { DailyPeaksOnly = false },
        };
    }

    public override MaintenanceSchedule ScheduleMaintenance(Plan plan, List<Problem> warnings) =>
        MaintenanceScheduler.Schedule(plan, warnings);

    public override byte[][] MaintenanceCalendars(Calendar calendar) =>
        [
            [.. calendar.Days.Select(day => (byte)day.Week)],
        ];

    public override int MaintenanceCalendarOf(int year) => 0;

    public override Func<(Sampler, StepResolver)> Equip(Plan plan)
    {
        var makeSampler = SamplerFactory(plan);
        var fleet = new FleetPlan(plan);
        return () =>
        {
            var sampler = makeSampler();
            return (sampler, new ModernResolver(plan, sampler, fleet));
        };
    }

    // Without any duration, a sequential run is the same as independent draws, which are quicker.
    private static Func<Sampler> SamplerFactory(Plan plan)
    {
        var streams = new HashedStreams(plan);
        if (plan.Method == Method.Sequential && plan.Study.HasDurations)
        {
            double[][] marginsMw =
            [
                .. Enumerable
                    .Range(0, plan.AreaCount)
                    .Select(area => plan.SafeMarginsMw(area, new double[plan.Calendar.StepCount])),
            ];
            return () => new SpellSampler(plan, streams, marginsMw);
        }

        var screens = DrawSampler.MakeScreens(streams);
        return () => new DrawSampler(streams, screens, DrawKernel.Create<HashedDraw>(plan.Tuning.VectorBits));
    }
}
