namespace Narp.Core;

/// <summary>A reliability standard: a limit on an index's yearly mean, or on the share of years above it.</summary>
/// <remarks>It applies to the pool, unless <see cref="Area"/> or <see cref="IsForEachArea"/> is set.</remarks>
public sealed record Standard(StandardIndex Index, double Limit)
{
    /// <summary>The relative round-off by which a figure may exceed its limit and still meet it.</summary>
    internal const double RoundOffShare = 1e-9;

    public string? Area { get; init; }

    public bool IsForEachArea { get; init; }

    /// <summary>Only losses in these months count. An event belongs to the month in which it begins.</summary>
    public MonthRange Months { get; init; } = MonthRange.All;

    /// <summary>If set, at most this share of years may have a total, or an event, above the limit.</summary>
    public double? Exceedance { get; init; }

    /// <summary>With an exceedance: whether a year that just reaches the limit counts as above it.</summary>
    public bool IsStrict { get; init; }

    /// <summary>Whether an event's MW are the highest mean shortfall of a clock hour, not of a shorter step.</summary>
    public bool IsHourlyMean { get; init; }

    /// <summary>The highest figure that meets the standard: the exceedance share if set, else the limit.</summary>
    public double Allowed => Exceedance ?? Limit;

    /// <summary>What a year must be above to count toward the exceedance. Round-off decides nothing.</summary>
    internal double Threshold => Limit * (IsStrict ? 1 - RoundOffShare : 1 + RoundOffShare);

    internal bool IsOfEventSize => Index is StandardIndex.EventHours or StandardIndex.EventMw;

    internal bool IsOfEvents => IsOfEventSize || Index == StandardIndex.Events;

    /// <summary>Whether its figure is a ratio, so that the value for part of a year is no lower bound.</summary>
    internal bool IsOfRatio => Index == StandardIndex.Neue || (IsOfEventSize && Exceedance is null);

    /// <summary>
    /// Whether its figure needs whole chronological years: convolution, independent draws in each step and importance
    /// samples cannot give it.
    /// </summary>
    internal bool NeedsWholeYears => Exceedance is not null || IsOfEvents;
}
