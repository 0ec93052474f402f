namespace Narp.Core.Sampling;

/// <summary>The loops that make nearly all draws. Every implementation gives the same answers.</summary>
internal abstract class DrawKernel
{
    /// <summary>Key and limit arrays run at least this far past their last device.</summary>
    public const int Padding = 64;

    public static DrawKernel Create<TDraw>(int bits)
        where TDraw : struct, IDraw =>
        bits switch
        {
            512 => new VectorKernel<TDraw, Lanes512>(),
            256 => new VectorKernel<TDraw, Lanes256>(),
            128 => new VectorKernel<TDraw, Lanes128>(),
            _ => new ScalarKernel<TDraw>(),
        };

    /// <summary>Across steps: marks those in which the blocks that are there fall short of the need.</summary>
    public abstract void MarkRiskySteps(Screen screen, ReadOnlySpan<ScreenBlock> blocks, StepSet risky);

    /// <summary>
    /// Across the first steps of a list: the sum of the blocks that are there. The arrays are padded to whole batches.
    /// </summary>
    public abstract void SumAvailable(int[] counters, ReadOnlySpan<ScreenBlock> blocks, int[] sums, int count);

    /// <summary>Across devices: lists those whose draw is above their limit, and returns how many there are.</summary>
    public abstract int FindAboveLimit(int counter, DrawKeys devices, Span<int> found);

    public abstract int Draw(int counter, int key, int secondKey);
}
