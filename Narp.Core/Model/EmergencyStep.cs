namespace Narp.Core;

/// <summary>
/// What one area can do before it sheds load. Those with one name make one step, and steps are called in the order in
/// which their names first come.
/// </summary>
public sealed record EmergencyStep(string Name, string Area, Series Mw)
{
    /// <summary>What it gives as a share of the area's load. Its <see cref="Mw"/> must then be 0.</summary>
    public double ShareOfLoad { get; init; }

    public double? HoursADay { get; init; }

    public int? DaysAMonth { get; init; }

    public int? DaysAYear { get; init; }

    /// <summary>Whether it serves its own area only.</summary>
    public bool IsLocal { get; init; }

    internal bool HasCallLimit => HoursADay is not null || HasDayLimit;

    internal bool HasDayLimit => DaysAMonth is not null || DaysAYear is not null;
}
