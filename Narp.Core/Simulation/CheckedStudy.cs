using Narp.Core.Dispatch;
using Narp.Core.Fortran;
using Narp.Core.Model;
using Narp.Core.Model.Planning;
using Narp.Core.Simulation;

namespace Narp.Core;

/// <summary>A study that has passed every check and is laid out for running, with what is known before a run.</summary>
/// <remarks>A place is an area's index, or the count of areas for the pool.</remarks>
public sealed class CheckedStudy
{
    private readonly Lazy<ImmutableArray<Reserve>> reserves;
    private readonly Lazy<SimulationFactory> factory;
    private readonly Lazy<CheckedStudy?> dailyPass;

    /// <exception cref="StudyException">The study is not valid.</exception>
    public CheckedStudy(Study study, SettingOverrides? overrides = null)
        : this(study, overrides ?? SettingOverrides.None, Tuning.Usual) { }

    internal CheckedStudy(Study study, SettingOverrides overrides, Tuning tuning)
        : this(Planner.Make(overrides.ApplyTo(study), tuning), overrides) { }

    private CheckedStudy(Plan plan, SettingOverrides overrides)
    {
        Overrides = overrides;
        Plan = plan;
        dailyPass = new(FindDailyPass);
        reserves = new(() => Reserve.ByPlace(Plan));
        factory = new(() => Planner.NewFactory(Plan));
    }

    /// <summary>The study with the overrides applied, as its rules read it. The Fortran's rules round values.</summary>
    public Study Study => Plan.Study;

    public Settings Settings => Plan.Settings;

    public SettingOverrides Overrides { get; }

    public Rules Rules => Plan.Rules;

    public Method Method => Plan.Method;

    public ImmutableArray<Problem> Warnings => Plan.Warnings;

    public Horizon Horizon => Plan.Calendar.Horizon;

    /// <summary>The probability of each forecast level, in the order of <see cref="StepView.ForecastLevel"/>.</summary>
    public IReadOnlyList<double> ForecastWeights => Plan.Loads.Weights.AsReadOnly();

    /// <summary>Whether outages last from step to step. If not, LOLD takes them to last the day.</summary>
    public bool OutagesLast => Plan.OutagesLast;

    /// <summary>Whether it is simulated with focused sampling.</summary>
    public bool IsFocused => Plan.IsFocused;

    /// <summary>The pool's place.</summary>
    public int Pool => Plan.Pool;

    /// <summary>By place.</summary>
    public ImmutableArray<Reserve> Reserves => reserves.Value;

    /// <summary>How many areas, ties and resources of each kind it has.</summary>
    public IEnumerable<(string Items, int Count)> Counts =>
        [
            ("areas", Plan.AreaCount),
            (Unit.List.Plural, Plan.Devices.UnitCount),
            ("ties", Plan.Devices.TieCount),
            .. ResourceList.Fleet.Select(list => (list.Plural, list.Get(Study).Count)),
            .. OperatorCounts.Where(count => count.Count > 0),
        ];

    internal Plan Plan { get; }

    /// <summary>It is above the pool's own peak where the areas peak at different times.</summary>
    internal double SumOfPeaksMw => Reserves.Take(Pool).Sum(area => area.PeakMw);

    internal SimulationFactory Factory => factory.Value;

    /// <summary>The study with states that hold for the day. Null if its own years give LOLD.</summary>
    internal CheckedStudy? DailyPass => dailyPass.Value;

    private (string Items, int Count)[] OperatorCounts =>
        [("emergency steps", Plan.Emergency.Names.Length), ("flow limits", Plan.Network.Grid.Flowgates.Length)];

    public string NameOf(int place) => Plan.NameOf(Valid(place));

    public IEnumerable<WeekMargin> WeeklyMargins(int place) => WeekMargin.Of(Plan, Valid(place));

    /// <summary>The local time of a step, counted from 0 in its weather year. Null if that year has no date.</summary>
    public DateTime? TimeOf(int weatherYear, int step)
    {
        if (Study.Timeline.WeatherYears[weatherYear].Start is null)
        {
            return null;
        }

        var weather = Plan.Calendar.Weathers[weatherYear];
        return Plan.Calendar.TimeOf(weather, weather.FirstStep + step);
    }

    /// <summary>
    /// The local time that a step of the year, counted from 0, has in most weather years; the first such year; and
    /// their share of the weight of the years that have the step. A year without a date starts on 1 January.
    /// </summary>
    public (DateTime Time, int WeatherYear, double Share) UsualTimeOf(int step)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(step);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(step, Plan.Calendar.LongestYearSteps);
        var (weather, share) = UsualTime.Of(Plan.Calendar, step);
        return (Plan.Calendar.TimeOf(weather, weather.FirstStep + step), weather.Index, share);
    }

    /// <summary>Warnings that apply if a run takes all its years, such as that random numbers repeat.</summary>
    public IEnumerable<Problem> WarningsOfLength()
    {
        var repeated = FortranDefects.RepeatedStreams(Plan, Settings.Years ?? Settings.MaxYears);
        return repeated is null ? [] : [repeated];
    }

    /// <summary>A loop for one thread. The caller must dispose of its policy.</summary>
    internal StepLoop NewLoop(CancellationToken cancellation = default) =>
        new(Factory.NewPolicy(), Factory.NewSampler(), cancellation);

    /// <summary>Returns the place, or throws if it is neither an area nor the pool.</summary>
    internal int Valid(int place)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(place);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(place, Pool);
        return place;
    }

    private CheckedStudy? FindDailyPass() =>
        HeldStates.For(Plan) is { } held ? new CheckedStudy(Plan with { HeldStates = held }, Overrides) : null;
}
