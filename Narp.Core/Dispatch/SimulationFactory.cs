using Narp.Core.Sampling;

namespace Narp.Core.Dispatch;

/// <summary>Makes each thread's sampler and dispatch policy, and holds the tables that they share.</summary>
internal abstract class SimulationFactory
{
    public abstract Sampler NewSampler();

    public abstract DispatchPolicy NewPolicy();
}
