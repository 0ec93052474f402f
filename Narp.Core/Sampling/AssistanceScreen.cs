using Narp.Core.Model.Planning;
using Narp.Transmission.Grids;

namespace Narp.Core.Sampling;

/// <summary>Unmarks the risky steps in which emergency assistance is sure to cover every shortage.</summary>
/// <remarks>
/// A step is cleared if the areas' total surplus covers their total shortage, and that shortage is below every limit of
/// a connected network. No tie, interface or area has to carry more than the whole transfer, so all load is served: see
/// <see cref="Limits.AllowAnyTransfer"/>. Many steps are tested at once, on lower bounds: the margins of the
/// <see cref="Screen"/>, and the lowest limit that each tie's drawn state has in any step, derated or not.
/// </remarks>
internal sealed class AssistanceScreen
{
    private const int ChunkSteps = 4 * Screen.Batch;

    /// <summary>Clearing fewer than one step in this many does not pay, so the year's other steps are left.</summary>
    private const int MostTriesPerCleared = 16;

    /// <summary>The kernel sums whole numbers, so ties' limits are rounded down to sixteenths of a MW.</summary>
    private const double SizesPerMw = 16;

    /// <summary>Higher limits are capped at this, so that they fit in 32 bits as sixteenths of a MW.</summary>
    private const double HighestLimitMw = 1e8;

    // Added to each shortage. Well above the round-off of single precision, here and in the Fortran's own sums.
    private const double SafetyFloorMw = 0.05;
    private const double SafetyShareOfCapacity = 1e-5;

    private readonly DrawPlan draws;
    private readonly DrawKernel kernel;
    private readonly TieEnvelope[] ties;
    private readonly Bound firstBound;

    // For each step of the current chunk.
    private readonly int[] steps = new int[ChunkSteps];
    private readonly int[] counters = new int[ChunkSteps];
    private readonly int[] sums = new int[ChunkSteps];
    private readonly Bound[] bounds = new Bound[ChunkSteps];

    private AssistanceScreen(DrawPlan draws, DrawKernel kernel)
    {
        var plan = draws.Plan;
        this.draws = draws;
        this.kernel = kernel;
        ties = [.. Enumerable.Range(0, plan.Ties.Length).Select(EnvelopeOf)];
        double capacityMw = plan.Study.Units.Sum(unit => unit.NameplateMw);
        firstBound = new Bound(
            ShortageMw: (float)(SafetyFloorMw + (SafetyShareOfCapacity * capacityMw)),
            SurplusMw: 0,
            LimitMw: (float)Math.Min(HighestLimitMw, plan.Network.LowestSharedLimitMw())
        );
    }

    /// <summary>Null if steps without a loss must be dispatched too, or if the proof does not apply.</summary>
    public static AssistanceScreen? For(DrawPlan draws, DrawKernel kernel)
    {
        var plan = draws.Plan;
        bool canProveAssistance = plan.AreaCount > 1 && plan.Network.Grid.IsConnected && !plan.HasSchedules;

        // Under PRAS's conventions, a nearby unit may spend its limited energy in place of distant assistance.
        bool maySpendEnergy = plan.Settings.PrasUnits is not null && plan.Devices.LimitedUnits.Length > 0;
        bool onlyLossesMatter = !plan.Study.HasStorage && !maySpendEnergy && !plan.Settings.Printouts.Transfers;
        return canProveAssistance && onlyLossesMatter ? new AssistanceScreen(draws, kernel) : null;
    }

    public void RemoveSafeSteps(StepSet risky, Screen[] screens, Weather weather, BlockKeys keys)
    {
        int tried = 0;
        int cleared = 0;
        int count = TakeChunk(risky, weather, fromStep: 0);
        while (count > 0 && tried <= MostTriesPerCleared * cleared)
        {
            BoundLimits(count, keys);
            foreach (var screen in screens)
            {
                BoundMargins(count, screen, keys);
            }

            for (int index = 0; index < count; index++)
            {
                risky.RemoveIf(steps[index], bounds[index].ProvesAssistance);
                cleared += bounds[index].ProvesAssistance ? 1 : 0;
            }

            tried += count;
            count = TakeChunk(risky, weather, fromStep: steps[count - 1] + 1);
        }
    }

    /// <summary>Loads the next chunk of risky steps, and returns how many there are.</summary>
    private int TakeChunk(StepSet risky, Weather weather, int fromStep)
    {
        int count = 0;
        int step = risky.Next(fromStep);
        while (count < ChunkSteps && step < weather.StepCount)
        {
            steps[count] = step;
            counters[count] = draws.Counters[weather.FirstStep + step];
            bounds[count] = firstBound;
            count++;
            step = risky.Next(step + 1);
        }

        return count;
    }

    private TieEnvelope EnvelopeOf(int tie)
    {
        int device = draws.Plan.Devices.NumberOfTie(tie);
        int[] sizes = LowestSizesSoFar(tie);

        // If the tie's state probabilities vary by step, only its lowest limit is relied on.
        int[] limits = draws.FixedLimits(device) ?? [];
        var blocks = limits.Select((limit, state) => new ScreenBlock(device, limit, sizes[state] - sizes[state + 1]));
        return new TieEnvelope(sizes[^1], [.. blocks.Where(block => block.Size > 0)]);
    }

    /// <summary>For each state of a tie, the lowest limit of that state and those before it.</summary>
    private int[] LowestSizesSoFar(int tie)
    {
        int[] sizes = new int[draws.Plan.Ties[tie].States.Length];
        int lowest = int.MaxValue;
        for (int state = 0; state < sizes.Length; state++)
        {
            double limitMw = Math.Min(HighestLimitMw, draws.Plan.Network.LowestLimitMw(tie, state));
            lowest = Math.Min(lowest, (int)(SizesPerMw * limitMw));
            sizes[state] = lowest;
        }

        return sizes;
    }

    private void BoundLimits(int count, BlockKeys keys)
    {
        const float MwPerSize = (float)(1 / SizesPerMw);
        foreach (var (floor, blocks) in ties)
        {
            kernel.SumAvailable(counters, keys.Apply(blocks), sums, count);
            for (int index = 0; index < count; index++)
            {
                ref var bound = ref bounds[index];
                bound.LimitMw = float.MinNative(bound.LimitMw, (floor + sums[index]) * MwPerSize);
            }
        }
    }

    private void BoundMargins(int count, Screen screen, BlockKeys keys)
    {
        kernel.SumAvailable(counters, keys.Apply(screen.Blocks), sums, count);
        int totalSize = screen.TotalSize;
        float mwPerSize = screen.MwPerSize;
        float[] marginsMw = screen.MarginsMw;
        for (int index = 0; index < count; index++)
        {
            float marginMw = marginsMw[steps[index]] - ((totalSize - sums[index]) * mwPerSize);
            ref var bound = ref bounds[index];
            bound.ShortageMw -= float.MinNative(marginMw, 0);
            bound.SurplusMw += float.MaxNative(marginMw, 0);
        }
    }

    /// <summary>A lower bound on a tie's limit: its floor, plus the blocks that its draw leaves available.</summary>
    private readonly record struct TieEnvelope(int Floor, ScreenBlock[] Blocks);

    /// <summary>For one step: an upper bound on shortage, and lower bounds on surplus and tightest limit.</summary>
    private record struct Bound(float ShortageMw, float SurplusMw, float LimitMw)
    {
        public readonly bool ProvesAssistance => ShortageMw <= float.MinNative(SurplusMw, LimitMw);
    }
}
