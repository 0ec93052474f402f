namespace Narp.Core.Sampling;

/// <summary>The reference implementation without SIMD, which the vector kernel must match.</summary>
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
                found[count] = device;
                count++;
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
