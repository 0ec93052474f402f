using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Narp.Core.Sampling;

/// <summary>One kernel for every vector width.</summary>
internal sealed class VectorKernel<TDraw, TLanes> : ScalarKernel<TDraw>
    where TDraw : struct, IDraw
    where TLanes : struct, ILanes<TLanes>
{
    private const int VectorsAtOnce = 4;
    private const int BlocksBetweenChecks = 4;
    private const int BitsInMask = 64;

    public override void MarkRiskySteps(Screen screen, ReadOnlySpan<ScreenBlock> blocks, StepSet risky)
    {
        ReadOnlySpan<TLanes> counters = AsLanes(screen.Counters);
        ReadOnlySpan<TLanes> slacks = AsLanes(screen.Slacks);
        ReadOnlySpan<int> covered = screen.UsuallyCovered;
        ReadOnlySpan<int> stepSlacks = screen.Slacks;
        int depth = 0;
        for (int vector = 0; vector < counters.Length; vector += VectorsAtOnce)
        {
            // Steps are sorted by need, so the batch's last step sets how many blocks to draw before the first check.
            int first = vector * TLanes.Count;
            int lastNeed = -stepSlacks[first + (VectorsAtOnce * TLanes.Count) - 1];
            while (depth < covered.Length && covered[depth] < lastNeed)
            {
                depth++;
            }

            var someCounters = counters.Slice(vector, VectorsAtOnce);
            var someSlacks = slacks.Slice(vector, VectorsAtOnce);
            ulong riskyLanes = RiskyLanes(someCounters, someSlacks, blocks, depth);
            while (riskyLanes != 0)
            {
                risky.Add(screen.Steps[first + BitOperations.TrailingZeroCount(riskyLanes)]);
                riskyLanes = WithoutLowestBit(riskyLanes);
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
                TLanes draw = TDraw.Draw(counter, TLanes.All(block.Key), TLanes.All(block.SecondKey));
                sum = TLanes.AddUnlessAbove(sum, TLanes.All(block.Size), draw, TLanes.All(block.Limit));
            }

            MemoryMarshal.Cast<int, TLanes>(sums.AsSpan())[vector] = sum;
        }
    }

    public override int FindAboveLimit(int counter, DrawKeys devices, Span<int> found)
    {
        int count = 0;
        var counters = TLanes.All(counter);
        for (int first = devices.First; first < devices.End; first += BitsInMask)
        {
            int length = Math.Min(BitsInMask, devices.End - first);
            int lengthInWholeVectors = (length + TLanes.Count - 1) & -TLanes.Count;
            var keys = AsLanes(devices.Keys.AsSpan(first, lengthInWholeVectors));
            var secondKeys = AsLanes(devices.SecondKeys.AsSpan(first))[..keys.Length];
            var limits = AsLanes(devices.Limits.AsSpan(first))[..keys.Length];
            ulong above = 0;
            for (int index = 0; index < keys.Length; index++)
            {
                TLanes draw = TDraw.Draw(counters, keys[index], secondKeys[index]);
                above |= TLanes.Above(draw, limits[index]).SignBits << (index * TLanes.Count);
            }

            // The last vector may have run past the last device.
            above &= ulong.MaxValue >> (BitsInMask - length);
            while (above != 0)
            {
                found[count] = first + BitOperations.TrailingZeroCount(above);
                count++;
                above = WithoutLowestBit(above);
            }
        }

        return count;
    }

    private static ReadOnlySpan<TLanes> AsLanes(ReadOnlySpan<int> values) => MemoryMarshal.Cast<int, TLanes>(values);

    private static ulong WithoutLowestBit(ulong bits) => bits & (bits - 1);

    /// <summary>A bit for each step of four vectors whose slack is still negative with all blocks drawn.</summary>
    /// <remarks>
    /// It stops early once no slack is negative. That is safe, because a block only ever adds to a slack. So the depth
    /// of the first check decides the speed, and never the answer.
    /// <para>
    /// The four vectors are written out, in one method, so that they stay in registers. Together they hide the
    /// multiplier's latency and share each block's broadcasts.
    /// </para>
    /// </remarks>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong RiskyLanes(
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
