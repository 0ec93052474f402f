using Narp.Core.Model.Planning;

namespace Narp.Core.Fortran.Maintenance;

/// <summary>An area's schedule with what only the Fortran's report lists.</summary>
internal sealed record FortranAreaSchedule : AreaSchedule
{
    public FortranAreaSchedule(AreaSchedule schedule, ListedUnit[] givenUp)
        : base(schedule) => GivenUp = givenUp;

    /// <summary>The units that the report calls not feasible.</summary>
    public ListedUnit[] GivenUp { get; }
}
