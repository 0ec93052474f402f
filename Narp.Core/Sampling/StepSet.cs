using System.Numerics;

namespace Narp.Core.Sampling;

/// <summary>A set of steps, counted from the start of a year.</summary>
internal sealed class StepSet(int capacity)
{
    // A word holds 2^6 steps. C# shifts a ulong by the count's lowest six bits, which are the step's bit position.
    private const int WordShift = 6;

    private readonly ulong[] words = new ulong[(capacity >> WordShift) + 1];

    public void Clear() => Array.Clear(words);

    public void Add(int step) => words[step >> WordShift] |= 1UL << step;

    // These two have no branch, since the condition is hard to predict.
    public void AddIf(int step, bool condition)
    {
        ulong bit = condition ? 1UL : 0;
        words[step >> WordShift] |= bit << step;
    }

    public void RemoveIf(int step, bool condition)
    {
        ulong bit = condition ? 1UL : 0;
        words[step >> WordShift] &= ~(bit << step);
    }

    /// <summary>The first member at or after a step; past the capacity if there is none.</summary>
    public int Next(int step)
    {
        int index = step >> WordShift;
        ulong word = words[index] & (ulong.MaxValue << step);
        while (word == 0 && index + 1 < words.Length)
        {
            index++;
            word = words[index];
        }

        return (index << WordShift) + BitOperations.TrailingZeroCount(word);
    }
}
