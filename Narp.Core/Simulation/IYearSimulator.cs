using Narp.Core.Dispatch;

namespace Narp.Core.Simulation;

/// <summary>One thread's means of simulating years. A year is a pure function of the plan and its number.</summary>
internal interface IYearSimulator : IDisposable
{
    /// <summary>An empty one of the kind that it fills. It can be filled again and again.</summary>
    YearOutcome NewOutcome();

    void Simulate(int year, YearOutcome outcome);
}
