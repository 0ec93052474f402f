namespace Narp.Core;

/// <summary>A checked study laid out in flat arrays. A year's outcome is a pure function of the plan and the year's number.</summary>
internal sealed class Plan
{
    private readonly Rulebook rulebook;
    private readonly Lazy<Func<(Sampler, StepResolver)>> equipment;

    public Plan(Study source, Tuning? tuning = null)
    {
        if (StudyChecker.Check(source) is { Count: > 0 } problems)
        {
            throw new StudyException(problems);
        }

        Source = source;
        (Rules, Method) = RuleChoice.Choose(source, Warnings);
        rulebook = Rules == Rules.Fortran ? new FortranRulebook() : new ModernRulebook();
        Tuning = tuning ?? Tuning.Usual;
        Study = rulebook.Prepare(source, Warnings);
        var areas = Study.AreaIndexes();
        AreaOfUnit = [.. Study.Units.Select(unit => areas[unit.Area])];
        var units = Enumerable.Range(0, AreaOfUnit.Length).ToLookup(unit => AreaOfUnit[unit]);
        UnitsOfArea = [.. Enumerable.Range(0, AreaCount).Select(area => units[area].ToArray())];
        Calendar = new Calendar(Study);
        MaintenanceCalendars = rulebook.MaintenanceCalendars(Calendar);
        Loads = new LoadTable(Study, Calendar, Precision);
        Contracts = new ContractTable(Study);
        Peaks = [.. Enumerable.Range(0, AreaCount).Select(area => AreaPeaks.Find(this, area))];
        Maintenance = rulebook.ScheduleMaintenance(this, Warnings);
        Capacities = new CapacityTable(this);
        Ties = [.. Study.Ties.Select(rulebook.Operate)];
        Network = new NetworkPlan(this, [.. Enumerable.Range(0, AreaCount)]);
        Warnings.AddRange(Cautions.Of(this));
        equipment = new(() => rulebook.Equip(this));
    }

    /// <summary>The study as it was given.</summary>
    public Study Source { get; }

    /// <summary>The study as the rules read it.</summary>
    public Study Study { get; }

    public Settings Settings => Study.Settings;

    public Rules Rules { get; }

    public Method Method { get; }

    public Tuning Tuning { get; }

    public List<Problem> Warnings { get; } = [];

    public Precision Precision => rulebook.Precision;

    public int AreaCount => Study.Areas.Length;

    /// <summary>Results are kept by place: the areas in order, and then the pool.</summary>
    public int Pool => AreaCount;

    public int[] AreaOfUnit { get; }

    public int[][] UnitsOfArea { get; }

    public Calendar Calendar { get; }

    public byte[][] MaintenanceCalendars { get; }

    public LoadTable Loads { get; }

    public ContractTable Contracts { get; }

    public AreaPeaks[] Peaks { get; }

    public MaintenanceSchedule Maintenance { get; }

    public CapacityTable Capacities { get; }

    /// <summary>The ties as the network sees them.</summary>
    public Tie[] Ties { get; }

    public NetworkPlan Network { get; }

    public bool HasSchedules => !Study.Contracts.IsEmpty || Study.Units.Any(unit => !unit.OwnershipPercent.IsEmpty);

    /// <summary>Whether outages last from one step to the next, so that a day's losses belong together.</summary>
    public bool OutagesLast =>
        Method != Method.Convolution && (Settings.DailyDraws || (Method == Method.Sequential && Study.HasDurations));

    public byte[] MaintenanceWeeksOf(int year) => MaintenanceCalendars[rulebook.MaintenanceCalendarOf(year)];

    public bool IsDailyPeak(int step) => Loads.PeakStepOfDay[Calendar.DayOfStep[step]] == step;

    public bool IsSimulated(int step) => !Settings.DailyPeaksOnly || IsDailyPeak(step);

    /// <summary>Each year draws its weather on its own, so that years stay independent and standard errors hold.</summary>
    public Weather WeatherOf(int year)
    {
        var weathers = Calendar.Weathers;
        double draw =
            weathers.Length == 1
                ? 0
                : new CounterRandom(CounterRandom.Key(Settings.Seed, "weather"), year).NextUniform();
        int index = 0;
        while (index < weathers.Length - 1 && (draw -= weathers[index].Probability) > 0)
        {
            index++;
        }

        return weathers[index];
    }

    /// <summary>The least that the area can have to spare in a step before forced outages, at the highest forecast level.</summary>
    public double[] SafeMarginsMw(int area, double[] margins)
    {
        for (int index = 0; index < Calendar.Days.Length; index++)
        {
            var day = Calendar.Days[index];
            var worst = new Moment(day.FirstStep, day.Season, MaintenanceCalendars[0][index]);
            foreach (byte[] weeks in MaintenanceCalendars)
            {
                worst =
                    Capacities.AreaMw(area, worst with { Week = weeks[index] }) < Capacities.AreaMw(area, worst)
                        ? worst with
                        {
                            Week = weeks[index],
                        }
                        : worst;
            }

            for (int step = day.FirstStep; step < day.EndStep; step++)
            {
                margins[step] = Capacities.AreaMw(area, worst with { Step = step }) - Loads.Mw(step, area, 0);
            }
        }

        return margins;
    }

    public (Sampler Sampler, StepResolver Resolver) EquipThread() => equipment.Value();
}
