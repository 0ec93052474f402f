namespace Narp.Core.Steps;

/// <summary>What the threads of a run share beyond its plan. It makes each thread's own parts.</summary>
internal abstract class Equipment
{
    /// <summary>With a sampler of its own.</summary>
    public abstract StepResolver NewResolver();

    public abstract YearOutcome NewOutcome();
}
