namespace Narp.Core.Model.Planning;

/// <summary>
/// A checked study laid out in flat arrays, which all threads share. A year's outcome is a pure function of the plan
/// and the year's number.
/// </summary>
internal sealed record Plan : BasePlan
{
    public const string PoolName = "Pool";

    /// <summary>The study as it was given.</summary>
    public required Study Source { get; init; }

    public required Rules Rules { get; init; }

    public required Method Method { get; init; }

    public required Tuning Tuning { get; init; }

    public required MaintenanceSchedule Maintenance { get; init; }

    public required MaintenanceCalendars MaintenanceCalendars { get; init; }

    public required CapacityTable Capacities { get; init; }

    /// <summary>The ties for the network. Under the Fortran's rules each has six states, and none is open.</summary>
    public required Tie[] Ties { get; init; }

    public required NetworkPlan Network { get; init; }

    public required EmergencyPlan Emergency { get; init; }

    public ImmutableArray<Problem> Warnings { get; init; } = [];

    /// <summary>Set only in the copy of a plan that its daily pass simulates.</summary>
    public HeldStates? HeldStates { get; init; }

    /// <summary>Results are kept by place: the areas in order, and then the pool.</summary>
    public int Pool => AreaCount;

    /// <summary>The number of transmission limits that can bind: the ties, and then the flowgates.</summary>
    public int LimitCount => Ties.Length + Network.Grid.Flowgates.Length;

    public bool HasSchedules => !Study.Contracts.IsEmpty || Devices.JointlyOwnedUnits.Length > 0;

    /// <summary>Whether two years with the same weather can differ. A warm-up year's weather is random.</summary>
    public bool VariesWithinWeather =>
        Study.HasRandomOutages
        || MaintenanceCalendars.WeekOfDay.Length > 1
        || (Study.HasCyclicStores && Calendar.Order.Possible.Length > 1);

    /// <summary>For a run that cannot stop by convergence: one round if that is exact, else the most years.</summary>
    public int MostYearsNeeded =>
        VariesWithinWeather && IsMonteCarlo
            ? Settings.MaxYears
            : Math.Min(Settings.MaxYears, Calendar.Order.Possible.Length);

    /// <summary>Whether years are drawn and dispatched, rather than worked out exactly.</summary>
    public bool IsMonteCarlo =>
        Method switch
        {
            Method.Hourly or Method.Sequential => true,
            Method.Convolution => false,
        };

    public bool IsFocused => IsMonteCarlo && Settings.Sampling == SamplingMode.Focused;

    /// <summary>Whether outages are drawn with their durations.</summary>
    public bool DrawsSpells =>
        Method switch
        {
            Method.Sequential => Study.HasDurations,
            Method.Hourly or Method.Convolution => false,
        };

    /// <summary>Whether one draw of a device without durations serves a whole day.</summary>
    public bool DrawsDaily => Settings.DailyDraws || HeldStates is not null;

    /// <summary>Whether outages last from one step to the next, so that a day's losses are correlated.</summary>
    public bool OutagesLast => IsMonteCarlo && (DrawsDaily || DrawsSpells);

    /// <summary>Whether LOLD is just the days with any loss, since no step has a fresh chance to fail.</summary>
    public bool CountsEveryLossDay => OutagesLast || Settings.DailyPeaksOnly || !Study.HasRandomOutages;

    public string NameOf(int place) => place == Pool ? PoolName : Study.Areas[place].Name;

    public IEnumerable<int> AreasOf(int place) => place == Pool ? Enumerable.Range(0, AreaCount) : [place];

    public bool IsDailyPeak(int step) => Loads.PeakStepOfDay[Calendar.DayOfStep[step]] == step;

    public bool IsSimulated(int step) =>
        HeldStates?.IsCandidate(step) ?? (!Settings.DailyPeaksOnly || IsDailyPeak(step));
}
