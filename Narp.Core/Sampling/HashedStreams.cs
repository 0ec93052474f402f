using System.Runtime.CompilerServices;
using Narp.Core.Planning;

namespace Narp.Core.Sampling;

/// <summary>
/// A counter-based generator: three multiply-and-shift rounds over the step's counter and 64 bits of key.
/// </summary>
internal readonly struct HashedDraw : IDraw
{
    private const int First = 0x21F0AAAD;
    private const int Second = 0x735A2D97;
    private const int Third = unchecked((int)0x9E3779B1);

    public static int Draw(int counter, int key, int secondKey)
    {
        int value = (counter ^ key) * First;
        value = ((value ^ (value >>> 16)) + secondKey) * Second;
        return (value ^ (value >>> 15)) * Third;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TLanes Draw<TLanes>(TLanes counter, TLanes key, TLanes secondKey)
        where TLanes : struct, ILanes<TLanes>
    {
        var value = (counter ^ key) * TLanes.All(First);
        value = ((value ^ (value >>> 16)) + secondKey) * TLanes.All(Second);
        return (value ^ (value >>> 15)) * TLanes.All(Third);
    }
}

/// <summary>Independent draws under modern rules, keyed by seed, device name and year.</summary>
internal sealed class HashedStreams : DrawPlan
{
    private readonly OutageChain[] chains;
    private readonly int[]?[] limits;

    public HashedStreams(Plan plan)
        : base(plan)
    {
        chains = OutageChain.All(plan);
        limits =
        [
            .. chains.Select(chain =>
                chain.Varies
                    ? null
                    : Enumerable
                        .Range(0, chain.StateCount - 1)
                        .Select(state => Limit(chain.ProbabilityBeyond(state, 0)))
                        .ToArray()
            ),
        ];
        FirstLimits =
        [
            .. chains.Select(
                (chain, device) =>
                    limits[device] is { } fixedLimits
                        ? fixedLimits.FirstOrDefault(int.MaxValue)
                        : Limit(1 - chain.Probability(0).Min + 1e-9)
            ),
        ];
        Counters = new int[plan.Calendar.StepCount];
        for (int step = 0; step < Counters.Length; step++)
        {
            // The counters are scrambled once, here, so that a draw starts from unrelated bits.
            Counters[step] = HashedDraw.Draw(
                plan.Settings.DailyDraws ? plan.Calendar.DayAt(step).FirstStep : step,
                0,
                0
            );
        }
    }

    public OutageChain[] Chains => chains;

    public override int[] Counters { get; }

    public override int[] FirstLimits { get; }

    public override void FillKeys(int year, Span<int> keys, Span<int> secondKeys)
    {
        for (int device = 0; device < chains.Length; device++)
        {
            (keys[device], secondKeys[device]) = KeysOf(device, year);
        }
    }

    public (int Key, int SecondKey) KeysOf(int device, int year)
    {
        ulong bits = new CounterRandom(chains[device].Key, year).Next();
        return ((int)bits, (int)(bits >> 32));
    }

    public override int OutageLimit(int unit) => Limit(chains[unit].Probability(Unit.OutState).Max);

    public override int[]? FixedLimits(int device) => limits[device];

    public override int StateOf(int device, int draw, int step)
    {
        if (limits[device] is { } fixedLimits)
        {
            return CountBelow(fixedLimits, draw);
        }

        int state = 0;
        while (state < chains[device].StateCount - 1 && draw > Limit(chains[device].ProbabilityBeyond(state, step)))
        {
            state++;
        }

        return state;
    }

    /// <summary>The limit that a draw is above with this probability.</summary>
    private static int Limit(double probability) =>
        (int)Math.Max(int.MinValue, int.MaxValue - Math.Round(probability * 4294967296.0));
}
