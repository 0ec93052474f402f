namespace Narp.Core.Fortran.Maintenance;

/// <summary>What the Fortran's scheduler keeps of a unit.</summary>
internal sealed class UnitBooking(int index, Unit unit)
{
    public int Index => index;

    public string Name => unit.Name;

    public long SizeMw { get; } = (long)unit.NameplateMw;

    /// <summary>The outages as the study asks for them.</summary>
    public PlannedOutages Asked => unit.Maintenance;

    public long MwWeeks => SizeMw * Asked.TotalWeeks;

    public int LongerWeeks => Math.Max(Asked.FirstWeeks, Asked.SecondWeeks);

    public int ShorterWeeks => Math.Min(Asked.FirstWeeks, Asked.SecondWeeks);

    /// <summary>What the simulation uses.</summary>
    public StartWeeks Starts { get; set; } = new(unit.Maintenance.FirstStartWeek, unit.Maintenance.SecondStartWeek);

    /// <summary>What the report's table shows. Undoing a unit clears this and leaves <see cref="Starts"/>.</summary>
    public StartWeeks Entry { get; set; }

    /// <summary>Whether the scheduler chose the entry, rather than the input.</summary>
    public bool IsAutomatic { get; set; }

    /// <summary>
    /// Whether the starts came from a search for another unit, or from a second placing after an undo.
    /// </summary>
    public bool IsDisplaced { get; set; }

    public bool IsGivenUp { get; set; }

    public bool IsLive => MwWeeks > 0 && !IsGivenUp;

    public bool HasEntry => Entry != default;

    public PlannedOutages Simulated => At(Starts);

    public PlannedOutages At(StartWeeks starts) =>
        new(
            !IsAutomatic,
            starts.First,
            starts.First == 0 ? 0 : Asked.FirstWeeks,
            starts.Second,
            starts.Second == 0 ? 0 : Asked.SecondWeeks
        );
}
