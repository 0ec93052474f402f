namespace Narp.Core.Fortran.Maintenance;

/// <summary>What the Fortran's scheduler carries from unit to unit, plant to plant and area to area.</summary>
internal sealed class SearchMemory
{
    /// <summary>The start found by the last search that succeeded, or the first start of the last fixed unit.</summary>
    public int? FoundWeek { get; set; }

    /// <summary>The units at which the Fortran reads an unset variable or writes outside an array.</summary>
    public List<UnitBooking> Undefined { get; } = [];
}
