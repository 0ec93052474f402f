using Narp.Core.Model;
using Narp.Core.Planning;

namespace Narp.Core.Sampling;

/// <summary>
/// Clears the risky steps in which help is certain: the areas' surplus covers their shortage, and that is below every
/// limit of a connected network. It draws across the year's risky steps at once, and like the screens it errs toward
/// caution.
/// </summary>
internal sealed class HelpScreen
{
    private const int Chunk = 4 * Screen.Batch;
    private const double TieScale = 16;
    private const double MostLimitMw = 1e8;

    private readonly (int Floor, ScreenBlock[] Blocks)[] ties;
    private readonly float fixedLimitMw;
    private readonly float safetyMw;
    private readonly int[] counters;
    private readonly int[] steps;
    private readonly int[] sums;
    private readonly (float ShortageMw, float SurplusMw, float LimitMw)[] bounds;
    private readonly DrawPlan draws;
    private readonly DrawKernel kernel;

    private HelpScreen(DrawPlan draws, DrawKernel kernel)
    {
        var study = draws.Plan.Study;
        this.draws = draws;
        this.kernel = kernel;
        ties = [.. Enumerable.Range(0, draws.Plan.Ties.Length).Select(Envelope)];
        fixedLimitMw = (float)Math.Min(MostLimitMw, draws.Plan.Network.LowestSharedLimitMw());

        // Well above the round-off of single precision, here and in the Fortran's own sums.
        safetyMw = (float)(0.05 + (1e-5 * study.Units.Sum(unit => unit.NameplateMw)));
        counters = new int[Chunk];
        steps = new int[Chunk];
        sums = new int[Chunk];
        bounds = new (float, float, float)[Chunk];
    }

    /// <summary>Null where a step without a loss still matters, or where help cannot be proved this way.</summary>
    public static HelpScreen? For(DrawPlan draws, DrawKernel kernel) =>
        draws.Plan
            is {
                AreaCount: > 1,
                HasSchedules: false,
                Network.Grid.IsConnected: true,
                Study.HasStorage: false,
                Settings.Printouts.Transfers: false
            }
            ? new(draws, kernel)
            : null;

    public void Clear(StepSet risky, Screen[] screens, Weather weather, BlockKeys keys)
    {
        for (int step = risky.Next(0); step < weather.StepCount; )
        {
            int count = 0;
            for (; count < Chunk && step < weather.StepCount; step = risky.Next(step + 1))
            {
                steps[count] = step;
                counters[count] = draws.Counters[weather.FirstStep + step];
                bounds[count] = (safetyMw, 0, fixedLimitMw);
                count++;
            }

            BoundLimits(count, keys);
            foreach (var screen in screens)
            {
                BoundMargins(count, screen, keys);
            }

            for (int index = 0; index < count; index++)
            {
                risky.RemoveIf(
                    steps[index],
                    bounds[index].ShortageMw <= float.MinNative(bounds[index].SurplusMw, bounds[index].LimitMw)
                );
            }
        }
    }

    // A tie's limit as a floor, plus a block for each state that the draw may not get past.
    private (int Floor, ScreenBlock[] Blocks) Envelope(int tie)
    {
        int device = draws.Plan.Devices.NumberOfTie(tie);
        int lowest = int.MaxValue;
        int[] levels =
        [
            .. draws
                .Plan.Ties[tie]
                .States.Select(
                    (_, state) =>
                        lowest = Math.Min(
                            lowest,
                            (int)(TieScale * Math.Min(MostLimitMw, draws.Plan.Network.LowestLimitMw(tie, state)))
                        )
                ),
        ];
        var blocks = draws
            .FixedLimits(device)
            ?.Select((limit, state) => new ScreenBlock(device, limit, levels[state] - levels[state + 1]));
        return (lowest, [.. blocks?.Where(block => block.Size > 0) ?? []]);
    }

    private void BoundLimits(int count, BlockKeys keys)
    {
        foreach (var (floor, blocks) in ties)
        {
            kernel.SumAvailable(counters, keys.Apply(blocks), sums, count);
            for (int index = 0; index < count; index++)
            {
                bounds[index].LimitMw = float.MinNative(
                    bounds[index].LimitMw,
                    (floor + sums[index]) * (float)(1 / TieScale)
                );
            }
        }
    }

    private void BoundMargins(int count, Screen screen, BlockKeys keys)
    {
        kernel.SumAvailable(counters, keys.Apply(screen.Blocks), sums, count);
        var total = screen.TotalSize;
        var mwPerSize = screen.MwPerSize;
        var marginsMw = screen.MarginsMw;
        for (int index = 0; index < count; index++)
        {
            float marginMw = marginsMw[steps[index]] - ((total - sums[index]) * mwPerSize);
            ref var bound = ref bounds[index];
            bound.ShortageMw = bound.ShortageMw - float.MinNative(marginMw, 0);
            bound.SurplusMw = bound.SurplusMw + float.MaxNative(marginMw, 0);
        }
    }
}

/// <summary>Gives blocks the year's keys of their devices, in a scratch array.</summary>
internal sealed class BlockKeys(DrawKeys keys, int mostBlocks)
{
    private readonly ScreenBlock[] keyed = new ScreenBlock[Math.Max(SizeLimits.TieStates, mostBlocks)];

    public ReadOnlySpan<ScreenBlock> Apply(ScreenBlock[] blocks)
    {
        for (int index = 0; index < blocks.Length; index++)
        {
            keyed[index] = blocks[index] with
            {
                Key = keys.Keys[blocks[index].Device],
                SecondKey = keys.SecondKeys[blocks[index].Device],
            };
        }

        return keyed.AsSpan(0, blocks.Length);
    }
}
