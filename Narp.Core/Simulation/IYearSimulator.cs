using Narp.Core.Dispatch;

namespace Narp.Core.Simulation;

/// <summary>One thread's means of simulating years. A year is a pure function of the plan and its number.</summary>
internal interface IYearSimulator : IDisposable
{
    /// <summary>An empty outcome of the type that this simulator fills. It can be reused for many years.</summary>
    YearOutcome NewOutcome();

    void Simulate(int year, YearOutcome outcome);
}
