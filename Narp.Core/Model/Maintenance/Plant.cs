namespace Narp.Core.Model.Maintenance;

/// <summary>Units that are best not out at the same time.</summary>
internal sealed record Plant(string Name, OutageJob[] Jobs)
{
    /// <summary>A mask of the weeks in which one of its units is out.</summary>
    public ulong TakenWeeks { get; set; }
}
