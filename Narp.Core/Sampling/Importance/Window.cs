using Narp.Core.Model.Planning;

namespace Narp.Core.Sampling.Importance;

/// <summary>The steps whose losses one extra sample counts: a day if outages last, and otherwise one step.</summary>
/// <param name="StartStep">Where the sample's own draws start, which may be before those steps.</param>
/// <param name="Inherits">Whether it takes over the stores and outages of a common path there.</param>
/// <param name="Strata">Those of the focus that lie in it.</param>
internal sealed record Window(Weather Weather, Stretch Counted, int StartStep, bool Inherits, Range Strata)
{
    public Stretch Drawn => new(StartStep, Counted.EndStep);
}
