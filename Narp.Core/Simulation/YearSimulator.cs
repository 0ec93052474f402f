using Narp.Core.Dispatch;
using Narp.Core.Dispatch.State;

namespace Narp.Core.Simulation;

/// <summary>Simulates plain years, each as one window of the loop.</summary>
internal sealed class YearSimulator(StepLoop loop, IReadOnlyList<ICollector> collectors) : IYearSimulator
{
    public StepLoop Loop => loop;

    public YearOutcome NewOutcome() => loop.Policy.NewOutcome();

    public void Simulate(int year, YearOutcome outcome) => Simulate(year, loop.WarmUp(year), outcome);

    public void Simulate(int year, SystemState? warmedUp, YearOutcome outcome)
    {
        var start = loop.StartYear(year, warmedUp, outcome);
        for (int index = 0; index < collectors.Count; index++)
        {
            outcome.Collectors.Add(collectors[index].StartYear(year));
        }

        loop.Run(outcome.Weather.Steps, start, outcome);
    }

    public void Dispose() => loop.Policy.Dispose();
}
