namespace Narp.Core;

/// <summary>Settings given for one run in place of the study's own. Null leaves the study's.</summary>
internal sealed record Overrides
{
    public int? Seed { get; init; }

    public int? Years { get; init; }

    public int? MaxYears { get; init; }

    public double? Tolerance { get; init; }

    public Rules? Rules { get; init; }

    public Method? Method { get; init; }

    public NetworkModel? Network { get; init; }

    public Solver? Solver { get; init; }

    public bool? SharesLoss { get; init; }

    /// <summary>For convolution, which leaves no snapshot.</summary>
    public double? CapacityStepMw { get; init; }

    /// <summary>Asking for convergence sets aside a fixed count of years.</summary>
    private bool SeeksConvergence => MaxYears is not null || Tolerance is not null;

    public Study ApplyTo(Study study)
    {
        var own = study.Settings;
        return study with
        {
            Settings = own with
            {
                Seed = Seed ?? own.Seed,
                Years = Years ?? (SeeksConvergence ? null : own.Years),
                MaxYears = MaxYears ?? own.MaxYears,
                Convergence = own.Convergence with { Tolerance = Tolerance ?? own.Convergence.Tolerance },
                Rules = Rules ?? own.Rules,
                Method = Method ?? own.Method,
                Network = Network ?? own.Network,
                Solver = Solver ?? own.Solver,
                SharesLoss = SharesLoss ?? own.SharesLoss,
                CapacityStepMw = CapacityStepMw ?? own.CapacityStepMw,
            },
        };
    }

    /// <summary>Takes on the length that a later request gives, where it gives one.</summary>
    public Overrides ExtendedBy(Overrides later) =>
        this with
        {
            Years = later.Years ?? (later.SeeksConvergence ? null : Years),
            MaxYears = later.Years is null ? later.MaxYears ?? MaxYears : null,
            Tolerance = later.Tolerance ?? Tolerance,
        };
}

/// <summary>One of several equal shares of a run's years, counted from 1.</summary>
internal sealed record Part(int Number, int Count, int TotalYears)
{
    public int FirstYear => (int)((long)(Number - 1) * TotalYears / Count) + 1;

    public int LastYear => (int)((long)Number * TotalYears / Count);

    public override string ToString() => Invariant($"{Number}/{Count}");
}

/// <summary>What a run was asked to do, beyond what its study says.</summary>
internal sealed record RunRequest(Overrides Overrides)
{
    /// <summary>Availability is the last quantity, and comes only as samples.</summary>
    public const Quantities AllSeries = Quantities.Availability - 1;

    public const Quantities AllSamples = AllSeries | Quantities.Availability;

    public Part? Part { get; init; }

    public bool ListsEvents { get; init; }

    /// <summary>The quantities wanted as mean and deviation by step.</summary>
    public Quantities Series { get; init; }

    /// <summary>The quantities wanted for every year and step.</summary>
    public Quantities Samples { get; init; }

    /// <summary>The LOLD that the report holds the result against, in days a year.</summary>
    public double StandardDays { get; init; } = Verdict.UsualStandardDays;

    /// <summary>The level of VaR and CVaR.</summary>
    public double Alpha { get; init; } = TailIndices.UsualAlpha;

    public bool IsValid =>
        (Part is null || (Part.Number >= 1 && Part.Number <= Part.Count && Part.Count <= Part.TotalYears))
        && (Series & ~AllSeries) == 0
        && (Samples & ~AllSamples) == 0
        && StandardDays >= 0
        && Alpha is >= 0 and < 1
        && Overrides.Method != Method.Convolution;

    public Tally NewTally(Plan plan) =>
        new(plan, Part?.FirstYear ?? 1)
        {
            Series = new Moments[SeriesCollector.SumsNeeded(plan, SeriesLayout.Columns(plan, Series))],
        };
}

/// <summary>What can be collected step by step. Snapshots store these values.</summary>
[Flags]
internal enum Quantities
{
    None = 0,
    Shortfall = 1,
    Surplus = 2,
    Flow = 4,
    Utilisation = 8,
    Energy = 16,
    Availability = 32,
}
