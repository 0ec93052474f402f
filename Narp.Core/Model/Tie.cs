namespace Narp.Core;

/// <param name="Admittance">Negative, or 0 for an open tie. A transport network ignores it.</param>
public readonly record struct TieState(double Admittance, double ForwardMw, double ReverseMw, double Probability);

/// <summary>A line between two areas, with up to six states.</summary>
public sealed record Tie(int Number, string From, string To, ImmutableArray<TieState> States)
{
    public string? Name { get; init; }

    public string Category { get; init; } = "";

    /// <summary>How long it stays away from its first state. A failure rate needs a tie with two states.</summary>
    public Durations? Durations { get; init; }

    /// <summary>A further cap on every state's forward limit, which may vary by step.</summary>
    public Series? ForwardLimitMw { get; init; }

    /// <summary>A further cap on every state's reverse limit, which may vary by step.</summary>
    public Series? ReverseLimitMw { get; init; }

    /// <summary>Whether its state is left to chance.</summary>
    internal bool CanFail => States.Count(state => state.Probability > 0) > 1 || Durations is { HasChance: true };

    /// <summary>Its name, or else its number.</summary>
    public string Label => Name ?? Number.ToString(CultureInfo.InvariantCulture);
}

/// <summary>An interface limit: it caps all the ties between two areas together.</summary>
public sealed record InterfaceLimit(string From, string To, Series ForwardMw, Series ReverseMw);

/// <summary>While all the named units give 0 MW, the tie's limits are multiplied by the factors.</summary>
public sealed record DeratingRule(
    int TieNumber,
    ImmutableArray<string> Units,
    double ForwardFactor,
    double BackwardFactor
);

/// <summary>A firm contract. For one ordered pair of areas, a later contract replaces an earlier one on the days they share.</summary>
public sealed record Contract(string From, string To, int FirstDay, int LastDay, double Mw);
