using System.Runtime.CompilerServices;
using Narp.Core.Model.Planning;

namespace Narp.Core.Sampling;

/// <summary>The random streams of a study that draws its states independently in each step.</summary>
/// <remarks>
/// A draw is a random 32-bit integer. A limit here is a threshold on draws, not MW: a device's state is the number of
/// its limits that the draw exceeds, so low draws leave it up.
/// </remarks>
internal abstract class DrawPlan(Plan plan)
{
    /// <summary>How many values a draw can have.</summary>
    public const double ValueCount = 1L << 32;

    public Plan Plan => plan;

    /// <summary>The counter of each step on the timeline. Steps that share a draw share a counter.</summary>
    public abstract int[] Counters { get; }

    /// <summary>For each device, the highest draw that leaves it in its first state in every step.</summary>
    public abstract int[] FirstLimits { get; }

    public abstract void FillKeys(int year, Span<int> keys, Span<int> secondKeys);

    /// <summary>The highest draw for which a unit is not fully out, whatever the step.</summary>
    public abstract int OutageLimit(int unit);

    /// <summary>The highest draw of each state but the last. Null if they change from step to step.</summary>
    public abstract int[]? FixedLimits(int device);

    public abstract int StateOf(int device, int draw, int step);

    /// <summary>In the daily pass, gives all of a day's steps the counter of the one whose draw holds.</summary>
    protected int[] Held(int[] counters)
    {
        if (plan.HeldStates is not { } held)
        {
            return counters;
        }

        return [.. Enumerable.Range(0, counters.Length).Select(step => counters[held.DrawnStep(step)])];
    }

    /// <summary>The number of limits that the draw is above.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected static int CountBelow(int[] limits, int draw)
    {
        int state = 0;
        foreach (int limit in limits)
        {
            state += draw > limit ? 1 : 0;
        }

        return state;
    }
}
