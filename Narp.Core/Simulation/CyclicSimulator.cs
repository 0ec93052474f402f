using Narp.Core.Planning;
using Narp.Core.Sampling;
using Narp.Core.Steps;

namespace Narp.Core.Simulation;

/// <summary>
/// Runs a warm-up year, with weather and draws of its own, before each year of a study with cyclic stores.
/// </summary>
/// <param name="inner">It must carry its stores over from the warm-up's resolver.</param>
internal sealed class CyclicSimulator(Plan plan, YearSimulator warmUp, IYearSimulator inner) : IYearSimulator
{
    private readonly YearOutcome unused = new();

    public void Simulate(int year, YearOutcome outcome)
    {
        var weather = WeatherDraw.Of(plan, Sampler.KeyOf(year, Course.WarmUp));
        warmUp.Resolver.Sampler.StartOtherCourse(year, weather, Course.WarmUp);
        warmUp.Start(year, unused);
        warmUp.SimulateSteps(new Stretch(weather.FirstStep, weather.EndStep), unused);
        inner.Simulate(year, outcome);
    }

    public void Dispose()
    {
        warmUp.Dispose();
        inner.Dispose();
    }
}
