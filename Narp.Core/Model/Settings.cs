namespace Narp.Core;

public enum Rules
{
    /// <summary>What the Fortran computes, its defects included.</summary>
    Fortran,
    Modern,
}

public enum Method
{
    /// <summary>States are drawn independently in each step.</summary>
    Hourly,

    /// <summary>Outages have durations.</summary>
    Sequential,

    /// <summary>Exact, but without the network and storage.</summary>
    Convolution,
}

public enum NetworkModel
{
    Dc,
    Transport,
}

public enum Solver
{
    OrTools,

    /// <summary>Makes the Fortran's choice among equal optima.</summary>
    Fortran,
}

/// <summary>The statistic that decides when a run stops, and how precise it must be.</summary>
public sealed record ConvergenceTest
{
    /// <summary>Stop when the standard error is below this times the mean (CVT).</summary>
    public double Tolerance { get; init; } = 0.025;

    /// <summary>The area's place in the study, from 1; null for the pool.</summary>
    public int? AreaNumber { get; init; }

    public bool UsesDailyPeaks { get; init; }

    /// <summary>Unserved energy rather than the count of losses.</summary>
    public bool UsesEnergy { get; init; }

    /// <summary>The base forecast rather than the weighted levels.</summary>
    public bool UsesBaseForecast { get; init; }
}

/// <summary>The units of a PRAS system, which counts power and energy in whole numbers of them.</summary>
public sealed record PrasUnits(double PowerMw, double EnergyMwh);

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

    /// <summary>Simulate only each day's pool peak (STEP = 24). Modern rules simulate every step all the same.</summary>
    public bool DailyPeaksOnly { get; init; }

    /// <summary>Draw states daily (FREQ = 24).</summary>
    public bool DailyDraws { get; init; }

    /// <summary>Null for the Fortran's rules if it could read the study, else modern ones.</summary>
    public Rules? Rules { get; init; }

    /// <summary>Null for sequential where durations are given, else hourly.</summary>
    public Method? Method { get; init; }

    public NetworkModel Network { get; init; }

    public Solver Solver { get; init; }

    /// <summary>If set, stores follow PRAS to the letter: whole-number energy, and help goes to the nearest shortage first.</summary>
    public PrasUnits? PrasUnits { get; init; }

    /// <summary>The step on which convolution counts capacity. Null for the coarsest that is exact, where one is affordable.</summary>
    public double? CapacityStepMw { get; init; }

    /// <summary>The top of the unserved-energy histogram (MAXE).</summary>
    public int HistogramTopMwh { get; init; } = 1000;

    internal Printouts Printouts { get; init; } = new();

    /// <summary>CVT as a card has it: still 0 if it was given so, and nothing has replaced it.</summary>
    internal double WrittenTolerance =>
        Printouts.LeavesToleranceOpen && Convergence.Tolerance == new ConvergenceTest().Tolerance
            ? 0
            : Convergence.Tolerance;
}

/// <summary>The settings that change what is written but no result.</summary>
internal sealed record Printouts
{
    public bool Transfers { get; init; }

    public bool YearlyTables { get; init; }

    public bool InputTables { get; init; }

    public bool MaintenanceTables { get; init; }

    /// <summary>CVT was given as 0, for the usual tolerance. The report prints the 0.</summary>
    public bool LeavesToleranceOpen { get; init; }

    public bool KeepsSnapshot { get; init; }

    /// <summary>0 for no snapshots on the way.</summary>
    public int YearsBetweenSnapshots { get; init; } = 50;
}
