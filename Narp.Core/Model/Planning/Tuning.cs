using System.Runtime.Intrinsics;
using Narp.Transmission.Programs;

namespace Narp.Core.Model.Planning;

/// <summary>Performance switches. None of them may change a result, and tests vary them to show that.</summary>
internal sealed record Tuning
{
    /// <summary>The width of one draw, for a machine without vectors.</summary>
    private const int ScalarBits = 32;

    public static readonly Tuning Usual = new();

    public int VectorBits { get; init; } = WidestBits();

    /// <summary>If false, no step is screened out or skipped, and each gets a full dispatch.</summary>
    public bool UsesShortcuts { get; init; } = true;

    public SolverChoice Solvers { get; init; } = SolverChoice.Usual;

    private static int WidestBits()
    {
        if (Vector512.IsHardwareAccelerated)
        {
            return 512;
        }

        if (Vector256.IsHardwareAccelerated)
        {
            return 256;
        }

        return Vector128.IsHardwareAccelerated ? 128 : ScalarBits;
    }
}
