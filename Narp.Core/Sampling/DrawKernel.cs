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

/// <summary>
/// The keys and first limits of the devices from <paramref name="First"/> up to <paramref name="End"/>.
/// </summary>
internal sealed record DrawKeys(int[] Keys, int[] SecondKeys, int[] Limits, int First, int End);

/// <summary>The obvious twin of the vector kernel.</summary>
internal class ScalarKernel<TDraw> : DrawKernel
    where TDraw : struct, IDraw
{
    public override void MarkRiskySteps(Screen screen, ReadOnlySpan<ScreenBlock> blocks, StepSet risky)
    {
        for (int index = 0; index < screen.Steps.Length; index++)
        {
            if (screen.Slacks[index] + Available(screen.Counters[index], blocks) < 0)
            {
                risky.Add(screen.Steps[index]);
            }
        }
    }

    public override void SumAvailable(int[] counters, ReadOnlySpan<ScreenBlock> blocks, int[] sums, int count)
    {
        for (int index = 0; index < count; index++)
        {
            sums[index] = Available(counters[index], blocks);
        }
    }

    public override int FindAboveLimit(int counter, DrawKeys devices, Span<int> found)
    {
        int count = 0;
        for (int device = devices.First; device < devices.End; device++)
        {
            if (TDraw.Draw(counter, devices.Keys[device], devices.SecondKeys[device]) > devices.Limits[device])
            {
                found[count++] = device;
            }
        }

        return count;
    }

    public sealed override int Draw(int counter, int key, int secondKey) => TDraw.Draw(counter, key, secondKey);

    private static int Available(int counter, ReadOnlySpan<ScreenBlock> blocks)
    {
        int sum = 0;
        foreach (var block in blocks)
        {
            sum += TDraw.Draw(counter, block.Key, block.SecondKey) > block.Limit ? 0 : block.Size;
        }

        return sum;
    }
}
