using System.Numerics;

namespace Narp.Core.Sampling;

/// <summary>A set of steps, counted from the start of a year.</summary>
internal sealed class StepSet(int capacity)
{
    private readonly ulong[] words = new ulong[(capacity / 64) + 1];

    public void Clear() => Array.Clear(words);

    public void Add(int step) => words[step >> 6] |= 1UL << step;

    public void RemoveIf(int step, bool condition) => words[step >> 6] &= ~((condition ? 1UL : 0) << step);

    /// <summary>The first member at or after a step; past the capacity if there is none.</summary>
    public int Next(int step)
    {
        int index = step >> 6;
        ulong word = words[index] & (ulong.MaxValue << step);
        while (word == 0 && index + 1 < words.Length)
        {
            word = words[++index];
        }

        return (index << 6) + BitOperations.TrailingZeroCount(word);
    }
}
