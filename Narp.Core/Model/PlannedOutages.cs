namespace Narp.Core;

/// <summary>Up to two planned outages a year. The start weeks count only when the outages are fixed.</summary>
public readonly record struct PlannedOutages(
    bool IsFixed,
    int FirstStartWeek,
    int FirstWeeks,
    int SecondStartWeek,
    int SecondWeeks
)
{
    internal int TotalWeeks => FirstWeeks + SecondWeeks;
}
