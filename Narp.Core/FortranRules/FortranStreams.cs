using System.Runtime.CompilerServices;
using Narp.Core.Model;
using Narp.Core.Planning;
using Narp.Core.Sampling;

namespace Narp.Core.FortranRules;

/// <summary>
/// RANDU by jump-ahead: the counter is the multiplier to the power of the draw's number. The key is the 31-bit state
/// doubled, so that 32-bit overflow does the modulus, with its sign bit flipped, so that a signed comparison orders it.
/// </summary>
internal readonly struct Randu : IDraw
{
    public static int Encode(uint state) => (int)(state << 1) ^ int.MinValue;

    public static int Draw(int counter, int key, int secondKey) => counter * key;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TLanes Draw<TLanes>(TLanes counter, TLanes key, TLanes secondKey)
        where TLanes : struct, ILanes<TLanes> => counter * key;
}

/// <summary>The Fortran's streams: one for each unit and tie, all advanced at every draw.</summary>
internal sealed class FortranStreams : DrawPlan
{
    private const uint Multiplier = 65539;
    private const uint SeedMultiplier = 9649599;

    private readonly uint[] firstStates;
    private readonly int[][] limits;
    private readonly uint yearJump;

    public FortranStreams(Plan plan)
        : base(plan)
    {
        limits = [.. plan.Study.Units.Select(UnitLimits), .. plan.Ties.Select(TieLimits)];
        FirstLimits = [.. limits.Select(device => device[0])];
        uint state = (uint)plan.Settings.Seed;
        firstStates = [.. limits.Select(_ => state *= SeedMultiplier)];
        Counters = new int[FortranYear.Hours];
        yearJump = 1;
        for (int step = 0; step < Counters.Length; step++)
        {
            // Daily draws fall on both the first and the last hour of a day.
            bool draws = plan.Settings.DailyPeaksOnly
                ? step % 24 == 0
                : !plan.Settings.DailyDraws || step % 24 is 0 or 23;
            Counters[step] = (int)(yearJump *= draws ? Multiplier : 1);
        }
    }

    public override int[] Counters { get; }

    public override int[] FirstLimits { get; }

    public static int DrawsPerYear(Settings settings)
    {
        if (settings.DailyPeaksOnly)
        {
            return CalendarYear.Days;
        }

        if (settings.DailyDraws)
        {
            return 2 * CalendarYear.Days;
        }

        return FortranYear.Hours;
    }

    public override void FillKeys(int year, Span<int> keys, Span<int> secondKeys)
    {
        uint jump = 1;
        for (uint exponent = (uint)year - 1, square = yearJump; exponent > 0; exponent >>= 1, square *= square)
        {
            jump *= (exponent & 1) == 1 ? square : 1;
        }

        for (int device = 0; device < firstStates.Length; device++)
        {
            keys[device] = Randu.Encode(firstStates[device] * jump);
        }
    }

    public override int OutageLimit(int unit) => limits[unit][1];

    public override int[] FixedLimits(int device) => limits[device];

    public override int StateOf(int device, int draw, int step) => CountBelow(limits[device], draw);

    private static int[] UnitLimits(Unit unit)
    {
        double outage = (float)unit.ForcedOutageRate;
        double derated = (float)unit.DeratedOutageRate;
        return
        [
            HighestDrawUpTo(MathF.BitDecrement((float)(1 - outage - derated))),
            HighestDrawUpTo(MathF.BitDecrement((float)(1 - outage))),
        ];
    }

    private static int[] TieLimits(Tie tie)
    {
        float sum = 0;
        return [.. tie.States.SkipLast(1).Select(state => HighestDrawUpTo(sum += (float)state.Probability))];
    }

    // The state is rounded to single precision before it is compared, so the boundary is found by bisection.
    private static int HighestDrawUpTo(float probability)
    {
        uint state = 0;
        for (uint bit = 1u << 30; bit > 0; bit >>= 1)
        {
            state |= (int)(state | bit) / 2147483648f <= probability ? bit : 0;
        }

        return Randu.Encode(state);
    }
}
