using Narp.Core.Dispatch;

namespace Narp.Core.Simulation;

/// <summary>
/// Simulates each year twice: with its own draws, and with states that hold for the day, for LOLD. The passes share no
/// sampler, policy or outcome, so the second cannot disturb the first.
/// </summary>
internal sealed class TwoPassSimulator(IYearSimulator byStep, IYearSimulator byDay) : IYearSimulator
{
    public YearOutcome NewOutcome()
    {
        var outcome = byStep.NewOutcome();
        outcome.OfLossDays = byDay.NewOutcome();
        return outcome;
    }

    public void Simulate(int year, YearOutcome outcome)
    {
        byStep.Simulate(year, outcome);
        byDay.Simulate(year, outcome.OfLossDays);
    }

    public void Dispose()
    {
        byStep.Dispose();
        byDay.Dispose();
    }
}
