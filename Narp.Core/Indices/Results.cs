namespace Narp.Core;

/// <summary>A study's indices, over its horizon and weighted over forecast levels.</summary>
public sealed class Results
{
    internal Results(Plan plan, int years, bool converged, ImmutableArray<Indices> places)
    {
        Rules = plan.Rules;
        Method = plan.Method;
        Years = years;
        Converged = converged;
        Places = places;
        Warnings = [.. plan.Warnings];
        Horizon = plan.Calendar.Horizon;
        MostDays = plan.Calendar.LongestYearDays;
        YearsAreAlike =
            !plan.Study.HasChance && plan.Calendar.Weathers.Length == 1 && plan.MaintenanceCalendars.Length == 1;
    }

    public Rules Rules { get; }

    public Method Method { get; }

    /// <summary>0 for an exact result.</summary>
    public int Years { get; }

    public bool Converged { get; }

    public Indices Pool => Places[^1];

    public ImmutableArray<Indices> Areas => Places[..^1];

    public ImmutableArray<Problem> Warnings { get; internal init; }

    internal Horizon Horizon { get; }

    /// <summary>No year has more days than this.</summary>
    internal int MostDays { get; }

    internal UnseenDays Unseen { get; init; }

    /// <summary>Whether nothing is left to chance, so that one year tells all.</summary>
    internal bool YearsAreAlike { get; }

    /// <summary>The areas and then the pool.</summary>
    internal ImmutableArray<Indices> Places { get; }
}

/// <summary>The indices of one area or of the pool.</summary>
public sealed class Indices
{
    internal Indices(string name, LossIndices total, Reserve reserve)
    {
        Name = name;
        Total = total;
        Reserve = reserve;
    }

    public string Name { get; }

    /// <summary>Days with a loss in any hour: the index of the standard of 0.1 days a year.</summary>
    public Estimate Lold { get; internal init; }

    /// <summary>Hours with a loss.</summary>
    public Estimate Hlole => Total.Hlole;

    /// <summary>Days with a loss in the pool's peak hour.</summary>
    public Estimate Lole => Total.Lole;

    /// <summary>Unserved MWh.</summary>
    public Estimate Eue => Total.Eue;

    /// <summary>Unserved energy over demand, in parts per million.</summary>
    public Estimate Neue { get; internal init; }

    /// <summary>The mean size of a loss in MW.</summary>
    public Estimate Xlol { get; internal init; }

    /// <summary>The probability of no loss in the pool's peak hour of the year.</summary>
    public Estimate Popm { get; internal init; }

    internal LossIndices Total { get; }

    internal Reserve Reserve { get; }

    /// <summary>What only a simulation gives.</summary>
    internal SampledIndices? Sampled { get; init; }

    /// <inheritdoc cref="Sampled"/>
    internal LossDays? LossDays { get; init; }
}

internal readonly record struct LossIndices(Estimate Hlole, Estimate Lole, Estimate Eue);

internal sealed record SampledIndices(
    LossIndices Generation,
    LossIndices Transmission,
    EventIndices Events,
    TailIndices Tail
);

internal sealed record EventIndices(
    Estimate Days,
    Estimate Count,
    Estimate MeanHours,
    Estimate MeanMw,
    Estimate MeanMwh,
    LargestEvent Largest
);

/// <summary>Each is the largest of its kind; they need not belong to one event.</summary>
internal readonly record struct LargestEvent(double Hours, double Mw, double Mwh)
{
    public LargestEvent Max(LargestEvent other) =>
        new(Math.Max(Hours, other.Hours), Math.Max(Mw, other.Mw), Math.Max(Mwh, other.Mwh));
}
