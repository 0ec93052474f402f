using Narp.Core.Steps;

namespace Narp.Core.Simulation;

/// <summary>
/// Runs a warm-up year, with weather and draws of its own, before each year of a study with cyclic stores.
/// </summary>
/// <param name="inner">It must carry its stores over from the warm-up's resolver.</param>
internal sealed class CyclicSimulator(YearSimulator warmUp, IYearSimulator inner) : IYearSimulator
{
    private readonly YearOutcome unused = new();

    public void Simulate(int year, YearOutcome outcome)
    {
        warmUp.SimulateWarmUp(year, unused);
        inner.Simulate(year, outcome);
    }

    public void Dispose()
    {
        warmUp.Dispose();
        inner.Dispose();
    }
}
