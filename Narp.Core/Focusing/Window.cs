using Narp.Core.Planning;

namespace Narp.Core.Focusing;

/// <summary>The steps whose losses one extra sample counts: a day if outages last, and otherwise one step.</summary>
/// <param name="StartStep">Where the sample's own draws start, which may be before those steps.</param>
/// <param name="Inherits">Whether it takes over the stores and outages of a common path there.</param>
/// <param name="Aims">Those of the focus that lie in it.</param>
internal sealed record Window(Weather Weather, Stretch Counted, int StartStep, bool Inherits, Range Aims)
{
    public Stretch Drawn => new(StartStep, Counted.EndStep);
}
