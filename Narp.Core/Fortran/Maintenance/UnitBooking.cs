namespace Narp.Core.Fortran.Maintenance;

/// <summary>A unit's state in the Fortran's maintenance scheduler.</summary>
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

    /// <summary>The start weeks that the simulation uses.</summary>
    public StartWeeks Starts { get; set; } = new(unit.Maintenance.FirstStartWeek, unit.Maintenance.SecondStartWeek);

    /// <summary>The start weeks in the report's table. An undo clears these but leaves <see cref="Starts"/>.</summary>
    public StartWeeks Entry { get; set; }

    /// <summary>Whether the scheduler chose the entry, rather than the input.</summary>
    public bool IsAutomatic { get; set; }

    /// <summary>Whether the starts were left over from another search, or changed when it was placed again.</summary>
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
