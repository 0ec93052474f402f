using Narp.Core.Model;
using Narp.Core.Model.Planning;
using Narp.Core.Sampling;

namespace Narp.Core.Fortran;

/// <summary>The Fortran's random number streams: one for each unit and tie, all advanced at every draw.</summary>
internal sealed class FortranStreams : DrawPlan
{
    private const uint Multiplier = 65539;

    /// <summary>Makes each device's seed from the one before.</summary>
    private const uint SeedMultiplier = 9649599;

    /// <summary>A generator state has 31 bits. Dividing it by this gives a uniform number between 0 and 1.</summary>
    private const float Modulus = 1L << 31;
    private const uint HighestBit = 1u << 30;

    private const int LastHourOfDay = TimeSpan.HoursPerDay - 1;

    private readonly uint[] firstStates;
    private readonly int[][] limits;

    /// <summary>What a year of draws multiplies a state by.</summary>
    private readonly uint yearJump;

    public FortranStreams(Plan plan)
        : base(plan)
    {
        limits = [.. plan.Study.Units.Select(UnitLimits), .. plan.Ties.Select(TieLimits)];
        FirstLimits = [.. limits.Select(device => device[0])];
        firstStates = Seeds(plan.Settings.Seed, limits.Length);
        Counters = new int[FortranYear.Hours];
        uint jump = 1;
        for (int step = 0; step < Counters.Length; step++)
        {
            if (DrawsAt(plan.Settings, step % TimeSpan.HoursPerDay))
            {
                jump *= Multiplier;
            }

            Counters[step] = (int)jump;
        }

        Counters = Held(Counters);
        yearJump = jump;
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
        uint jump = Power(yearJump, (uint)year - 1);
        for (int device = 0; device < firstStates.Length; device++)
        {
            keys[device] = Randu.Encode(firstStates[device] * jump);
        }
    }

    public override int OutageLimit(int unit) => limits[unit][Unit.DeratedState];

    public override int[] FixedLimits(int device) => limits[device];

    public override int StateOf(int device, int draw, int step) => CountBelow(limits[device], draw);

    private static bool DrawsAt(Settings settings, int hourOfDay)
    {
        if (settings.DailyPeaksOnly)
        {
            return hourOfDay == 0;
        }

        // Daily draws fall on both the first and the last hour of a day.
        return !settings.DailyDraws || hourOfDay is 0 or LastHourOfDay;
    }

    private static uint[] Seeds(int studySeed, int count)
    {
        uint[] seeds = new uint[count];
        uint seed = (uint)studySeed;
        for (int device = 0; device < count; device++)
        {
            seed *= SeedMultiplier;
            seeds[device] = seed;
        }

        return seeds;
    }

    /// <summary>By repeated squaring, modulo 2^32.</summary>
    private static uint Power(uint factor, uint exponent)
    {
        uint result = 1;
        while (exponent > 0)
        {
            if (uint.IsOddInteger(exponent))
            {
                result *= factor;
            }

            factor *= factor;
            exponent /= 2;
        }

        return result;
    }

    // A draw selects a unit's state if strictly below its cumulative probability; for a tie, equality counts too.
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
        int[] limits = new int[tie.States.Length - 1];
        float sum = 0;
        for (int state = 0; state < limits.Length; state++)
        {
            sum += (float)tie.States[state].Probability;
            limits[state] = HighestDrawUpTo(sum);
        }

        return limits;
    }

    // The generator's state is rounded to single precision before the comparison, so bisection finds the boundary.
    private static int HighestDrawUpTo(float probability)
    {
        uint state = 0;
        for (uint bit = HighestBit; bit > 0; bit >>= 1)
        {
            uint higher = state | bit;
            if ((int)higher / Modulus <= probability)
            {
                state = higher;
            }
        }

        return Randu.Encode(state);
    }
}
