using Narp.Core.Planning;

namespace Narp.Core.FortranRules.Maintenance;

internal sealed record FortranAreaSchedule : AreaSchedule
{
    public FortranAreaSchedule(AreaSchedule schedule, ListedUnit[] givenUp)
        : base(schedule) => GivenUp = givenUp;

    /// <summary>The units that the report calls not feasible.</summary>
    public ListedUnit[] GivenUp { get; }
}
