using Narp.Transmission;

namespace Narp.Core;

/// <summary>How a plan is carried out. None of it may change a result, and tests vary it to show that.</summary>
internal sealed record Tuning
{
    public static readonly Tuning Usual = new();

    public int VectorBits { get; init; } = DrawKernel.WidestBits;

    /// <summary>Without them, no step is screened out or skipped, and each gets a full dispatch.</summary>
    public bool UsesShortcuts { get; init; } = true;

    public SolverChoice Solvers { get; init; } = SolverChoice.Usual;
}
