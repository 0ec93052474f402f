namespace Narp.Core.Model.Maintenance;

/// <summary>Units whose planned outages should not overlap.</summary>
internal sealed record Plant(string Name, OutageJob[] Jobs)
{
    /// <summary>A mask of the weeks in which one of its units is out.</summary>
    public ulong TakenWeeks { get; set; }
}
