namespace Narp.Core.Model.Maintenance;

/// <summary>A unit that needs maintenance, with its index in the study.</summary>
internal sealed record OutageJob(int Index, Unit Unit, double SizeMw)
{
    public PlannedOutages Asked => Unit.Maintenance;
}
