using Narp.Core.Model.Planning;

namespace Narp.Core.Sampling.Importance;

/// <summary>The steps whose losses one extra sample counts: a day if outages last, and otherwise one step.</summary>
/// <param name="StartStep">Where the sample's own draws start, which may be before those steps.</param>
/// <param name="Inherits">
/// Whether it starts from the state and outages of the common path: one trajectory under the true outage model, which a
/// year's samples share so that each need not simulate from the start of the year.
/// </param>
/// <param name="Strata">The range of the design's strata whose steps are counted here.</param>
internal sealed record Window(Weather Weather, Stretch Counted, int StartStep, bool Inherits, Range Strata)
{
    public Stretch Drawn => new(StartStep, Counted.EndStep);
}
