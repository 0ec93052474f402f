namespace Narp.Core.Model.Maintenance;

/// <summary>A unit that needs maintenance, by its place in the study.</summary>
internal sealed record OutageJob(int Index, Unit Unit, double SizeMw)
{
    public PlannedOutages Asked => Unit.Maintenance;
}
