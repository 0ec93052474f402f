namespace Narp.Core;

/// <summary>
/// An emergency operating procedure, such as voltage reduction, that one area uses before it sheds load. Records with
/// the same name form one step, and steps are called in the order in which their names first appear.
/// </summary>
public sealed record EmergencyStep(string Name, string Area, Series Mw)
{
    /// <summary>The relief as a share of the area's load. If it is above 0, <see cref="Mw"/> must be 0.</summary>
    public double ShareOfLoad { get; init; }

    public double? HoursADay { get; init; }

    public int? DaysAMonth { get; init; }

    public int? DaysAYear { get; init; }

    /// <summary>Whether it serves its own area only.</summary>
    public bool IsLocal { get; init; }

    internal bool HasCallLimit => HoursADay is not null || HasDayLimit;

    internal bool HasDayLimit => DaysAMonth is not null || DaysAYear is not null;
}
