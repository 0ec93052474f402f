namespace Narp.Core.Sampling;

/// <summary>The inner loops that make nearly all random draws. Every implementation gives the same answers.</summary>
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

    /// <summary>Marks the screen's steps in which the available blocks add up to less than the step needs.</summary>
    public abstract void MarkRiskySteps(Screen screen, ReadOnlySpan<ScreenBlock> blocks, StepSet risky);

    /// <summary>Sums the available blocks in each of the first <paramref name="count"/> steps.</summary>
    /// <remarks>The arrays must be padded to a multiple of <see cref="Screen.Batch"/>.</remarks>
    public abstract void SumAvailable(int[] counters, ReadOnlySpan<ScreenBlock> blocks, int[] sums, int count);

    /// <summary>For one step, lists the devices whose draw is above their limit, and returns their count.</summary>
    public abstract int FindAboveLimit(int counter, DrawKeys devices, Span<int> found);

    public abstract int Draw(int counter, int key, int secondKey);
}
