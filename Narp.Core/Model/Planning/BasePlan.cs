namespace Narp.Core.Model.Planning;

/// <summary>The part of a plan that is built first, as the input to maintenance scheduling.</summary>
internal record BasePlan
{
    /// <summary>The study as the rulebook prepared it, for example with the Fortran's rounding.</summary>
    public required Study Study { get; init; }

    public required DeviceTable Devices { get; init; }

    public required StudyCalendar Calendar { get; init; }

    public required LoadTable Loads { get; init; }

    public required ContractTable Contracts { get; init; }

    public Settings Settings => Study.Settings;

    public int AreaCount => Study.Areas.Length;
}
