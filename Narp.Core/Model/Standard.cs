namespace Narp.Core;

/// <summary>
/// A limit that a regulator sets: on an index's mean for a year, or on the share of years that go above it.
/// </summary>
/// <remarks>It is for the pool, unless it names an area or is for each.</remarks>
public sealed record Standard(StandardIndex Index, double Limit)
{
    /// <summary>A figure that equals its limit as written may exceed it by this share in binary.</summary>
    internal const double RoundOffShare = 1e-9;

    public string? Area { get; init; }

    public bool IsForEachArea { get; init; }

    /// <summary>Only losses in these count. An event belongs to the month in which it begins.</summary>
    public MonthRange Months { get; init; } = MonthRange.All;

    /// <summary>If set, at most this share of years may have a total, or an event, above the limit.</summary>
    public double? Exceedance { get; init; }

    /// <summary>What the standard's figure may be at most: its limit, or its share of years.</summary>
    public double Allowed => Exceedance ?? Limit;

    internal bool IsOfEventSize => Index is StandardIndex.EventHours or StandardIndex.EventMw;

    internal bool IsOfEvents => IsOfEventSize || Index == StandardIndex.Events;

    /// <summary>Whether its figure is a quotient, which the rest of a year can lower as well as raise.</summary>
    internal bool IsOfRatio => Index == StandardIndex.Neue || (IsOfEventSize && Exceedance is null);

    /// <summary>Whether neither convolution nor independent draws nor weighted samples can give its figure.</summary>
    internal bool NeedsWholeYears => Exceedance is not null || IsOfEvents;
}
