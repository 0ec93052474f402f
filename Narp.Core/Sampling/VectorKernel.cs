using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Narp.Core.Sampling;

/// <summary>One kernel for every vector width.</summary>
internal sealed class VectorKernel<TDraw, TLanes> : ScalarKernel<TDraw>
    where TDraw : struct, IDraw
    where TLanes : struct, ILanes<TLanes>
{
    private const int BlocksBetweenChecks = 4;

    public override void MarkRiskySteps(Screen screen, ReadOnlySpan<ScreenBlock> blocks, StepSet risky)
    {
        ReadOnlySpan<TLanes> counters = AsLanes(screen.Counters);
        ReadOnlySpan<TLanes> slacks = AsLanes(screen.Slacks);
        ReadOnlySpan<int> covered = screen.UsuallyCovered;
        ReadOnlySpan<int> lowestSlacks = screen.Slacks;
        for (int vector = 0, first = 0, depth = 0; vector < counters.Length; vector += 4, first += 4 * TLanes.Count)
        {
            while (depth < covered.Length && covered[depth] < -lowestSlacks[first + (4 * TLanes.Count) - 1])
            {
                depth++;
            }

            ulong unsafeLanes = UnsafeLanes(counters.Slice(vector, 4), slacks.Slice(vector, 4), blocks, depth);
            for (; unsafeLanes != 0; unsafeLanes &= unsafeLanes - 1)
            {
                risky.Add(screen.Steps[first + BitOperations.TrailingZeroCount(unsafeLanes)]);
            }
        }
    }

    public override void SumAvailable(int[] counters, ReadOnlySpan<ScreenBlock> blocks, int[] sums, int count)
    {
        for (int vector = 0; vector * TLanes.Count < count; vector++)
        {
            TLanes counter = AsLanes(counters)[vector];
            TLanes sum = default;
            foreach (ref readonly var block in blocks)
            {
                sum = TLanes.AddUnlessAbove(
                    sum,
                    TLanes.All(block.Size),
                    TDraw.Draw(counter, TLanes.All(block.Key), TLanes.All(block.SecondKey)),
                    TLanes.All(block.Limit)
                );
            }

            MemoryMarshal.Cast<int, TLanes>(sums.AsSpan())[vector] = sum;
        }
    }

    public override int FindAboveLimit(int counter, DrawKeys devices, Span<int> found)
    {
        int count = 0;
        var counters = TLanes.All(counter);
        for (int first = devices.First; first < devices.End; first += 64)
        {
            int length = Math.Min(64, devices.End - first);
            var keys = AsLanes(devices.Keys.AsSpan(first, (length + TLanes.Count - 1) & -TLanes.Count));
            var secondKeys = AsLanes(devices.SecondKeys.AsSpan(first))[..keys.Length];
            var limits = AsLanes(devices.Limits.AsSpan(first))[..keys.Length];
            ulong above = 0;
            for (int index = 0; index < keys.Length; index++)
            {
                above |=
                    TLanes.Above(TDraw.Draw(counters, keys[index], secondKeys[index]), limits[index]).SignBits
                    << (index * TLanes.Count);
            }

            for (above &= ulong.MaxValue >> (64 - length); above != 0; above &= above - 1)
            {
                found[count++] = first + BitOperations.TrailingZeroCount(above);
            }
        }

        return count;
    }

    private static ReadOnlySpan<TLanes> AsLanes(ReadOnlySpan<int> values) => MemoryMarshal.Cast<int, TLanes>(values);

    // Four vectors at once hide the multiplier's latency and share each block's broadcasts.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong UnsafeLanes(
        ReadOnlySpan<TLanes> counters,
        ReadOnlySpan<TLanes> slacks,
        ReadOnlySpan<ScreenBlock> blocks,
        int depth
    )
    {
        int width = TLanes.Count;
        TLanes counter0 = counters[0];
        TLanes counter1 = counters[1];
        TLanes counter2 = counters[2];
        TLanes counter3 = counters[3];
        TLanes slack0 = slacks[0];
        TLanes slack1 = slacks[1];
        TLanes slack2 = slacks[2];
        TLanes slack3 = slacks[3];
        while (true)
        {
            foreach (ref readonly var block in blocks[..depth])
            {
                TLanes key = TLanes.All(block.Key);
                TLanes secondKey = TLanes.All(block.SecondKey);
                TLanes limit = TLanes.All(block.Limit);
                TLanes size = TLanes.All(block.Size);
                slack0 = TLanes.AddUnlessAbove(slack0, size, TDraw.Draw(counter0, key, secondKey), limit);
                slack1 = TLanes.AddUnlessAbove(slack1, size, TDraw.Draw(counter1, key, secondKey), limit);
                slack2 = TLanes.AddUnlessAbove(slack2, size, TDraw.Draw(counter2, key, secondKey), limit);
                slack3 = TLanes.AddUnlessAbove(slack3, size, TDraw.Draw(counter3, key, secondKey), limit);
            }

            if ((slack0 | slack1 | slack2 | slack3).SignBits == 0)
            {
                return 0;
            }

            blocks = blocks[depth..];
            depth = Math.Min(BlocksBetweenChecks, blocks.Length);
            if (depth == 0)
            {
                return slack0.SignBits
                    | (slack1.SignBits << width)
                    | (slack2.SignBits << (2 * width))
                    | (slack3.SignBits << (3 * width));
            }
        }
    }
}
