using Narp.Core.Steps;

namespace Narp.Core.Simulation;

/// <summary>One thread's means of simulating years. A year is a pure function of the plan and its number.</summary>
internal interface IYearSimulator : IDisposable
{
    void Simulate(int year, YearOutcome outcome);
}
