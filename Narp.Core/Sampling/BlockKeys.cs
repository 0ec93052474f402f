using Narp.Core.Model;

namespace Narp.Core.Sampling;

/// <summary>Copies blocks to a scratch array, adding their devices' random keys for the current year.</summary>
internal sealed class BlockKeys(DrawKeys keys, int maximumBlocks)
{
    private readonly ScreenBlock[] keyed = new ScreenBlock[Math.Max(SizeLimits.TieStates, maximumBlocks)];

    public ReadOnlySpan<ScreenBlock> Apply(ScreenBlock[] blocks)
    {
        for (int index = 0; index < blocks.Length; index++)
        {
            int device = blocks[index].Device;
            keyed[index] = blocks[index] with { Key = keys.Keys[device], SecondKey = keys.SecondKeys[device] };
        }

        return keyed.AsSpan(0, blocks.Length);
    }
}
