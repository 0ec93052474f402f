namespace Narp.Core;

/// <summary>A line between two areas, with up to six states.</summary>
public sealed record Tie(int Number, string From, string To, ImmutableArray<TieState> States)
{
    public string? Name { get; init; }

    public string Category { get; init; } = "";

    /// <summary>The rates of leaving and returning to its first state. A failure rate needs a two-state tie.</summary>
    public Durations? Durations { get; init; }

    /// <summary>A further cap on every state's forward limit, which may vary by step.</summary>
    public Series? ForwardLimitMw { get; init; }

    /// <summary>A further cap on every state's reverse limit, which may vary by step.</summary>
    public Series? ReverseLimitMw { get; init; }

    public string Label => Name ?? Number.ToString(CultureInfo.InvariantCulture);

    /// <summary>Whether its state is random.</summary>
    internal bool CanFail => HasSeveralStates || Durations is { IsRandom: true };

    /// <summary>Whether more than one of its states has a probability above 0.</summary>
    internal bool HasSeveralStates => States.Count(state => state.Probability > 0) > 1;

    internal bool HasStepLimits => ForwardLimitMw is not null || ReverseLimitMw is not null;

    internal bool Touches(string area) => From == area || To == area;
}
