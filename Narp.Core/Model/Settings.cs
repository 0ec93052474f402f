using Narp.Core.Model;

namespace Narp.Core;

/// <summary>How a study is simulated, and what is reported of it.</summary>
public sealed record Settings
{
    public int Seed { get; init; } = 123457;

    public bool SharesLoss { get; init; }

    /// <summary>The last weeks of seasons 1 to 3.</summary>
    public ImmutableArray<int> SeasonEndWeeks { get; init; } = [13, 26, 39];

    public ConvergenceTest Convergence { get; init; } = new();

    /// <summary>The most years to simulate while waiting for convergence (FIN).</summary>
    public int MaxYears { get; init; } = 9999;

    /// <summary>If set, exactly this many years are simulated.</summary>
    public int? Years { get; init; }

    /// <summary>Simulate only each day's pool peak (STEP = 24). It has no effect under modern rules.</summary>
    public bool DailyPeaksOnly { get; init; }

    /// <summary>Draw states daily (FREQ = 24).</summary>
    public bool DailyDraws { get; init; }

    /// <summary>If null, the Fortran's rules where the Fortran could read the study, else modern rules.</summary>
    public Rules? Rules { get; init; }

    /// <summary>Null for sequential where durations are given, else hourly.</summary>
    public Method? Method { get; init; }

    /// <summary>Focused sampling needs modern rules.</summary>
    public SamplingMode Sampling { get; init; }

    public NetworkModel Network { get; init; }

    public Solver Solver { get; init; }

    /// <summary>
    /// If set, dispatch follows PRAS exactly: stored energy is a whole number of these units, and emergency assistance
    /// goes to the nearest shortage first.
    /// </summary>
    public PrasUnits? PrasUnits { get; init; }

    /// <summary>
    /// The MW increment of convolution's capacity outage table. If null, the coarsest increment that is exact is used,
    /// where that is affordable.
    /// </summary>
    public double? CapacityStepMw { get; init; }

    /// <summary>The top of the unserved-energy histogram (MAXE).</summary>
    public int HistogramTopMwh { get; init; } = 1000;

    /// <summary>The pool's LOLD standard for the verdict, in days a year.</summary>
    public double StandardDays { get; init; } = 0.1;

    /// <summary>The confidence level of VaR and CVaR.</summary>
    public double Alpha { get; init; } = 0.95;

    /// <summary>The quantities whose mean and standard deviation are wanted for each step.</summary>
    public Quantities Series { get; init; }

    /// <summary>The quantities to write for every year and step. Only the calling program acts on it.</summary>
    public Quantities Samples { get; init; }

    /// <summary>As <see cref="Samples"/>, but for each forecast level apart.</summary>
    public Quantities SamplesByLevel { get; init; }

    /// <summary>Whether to list every loss event. Only the calling program acts on it.</summary>
    public bool ListsEvents { get; init; }

    /// <summary>Whether the calling program keeps the snapshot of a run that converged (IR).</summary>
    public bool KeepsSnapshot { get; init; }

    /// <summary>How often the calling program saves a snapshot during a run (IN); 0 for never.</summary>
    public int YearsBetweenSnapshots { get; init; } = 50;

    internal Printouts Printouts { get; init; } = new();

    internal static Settings Usual { get; } = new();
}
