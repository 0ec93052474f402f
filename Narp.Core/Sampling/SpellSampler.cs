using System.Numerics;
using Narp.Core.Planning;

namespace Narp.Core.Sampling;

/// <summary>Outages with durations: each device's year is drawn spell by spell, and laid over the steps.</summary>
internal sealed class SpellSampler : Sampler
{
    private readonly HashedStreams streams;
    private readonly OutageChain[] chains;
    private readonly double[][] safeMarginsMw;

    /// <summary>By area and step of the year.</summary>
    private readonly double[][] outagesMw;

    /// <summary>By device and step of the year; null until the device is first asked for its state.</summary>
    private readonly byte[]?[] states;
    private readonly byte[] tieStates;
    private readonly int unitCount;

    /// <param name="safeMarginsMw">By area and step.</param>
    public SpellSampler(Plan plan, HashedStreams streams, double[][] safeMarginsMw)
        : base(plan)
    {
        this.streams = streams;
        chains = streams.Chains;
        this.safeMarginsMw = safeMarginsMw;
        unitCount = plan.Devices.UnitCount;
        outagesMw = [.. safeMarginsMw.Select(_ => new double[plan.Calendar.LongestYearSteps])];
        states = new byte[]?[chains.Length];
        tieStates = new byte[plan.Ties.Length];
    }

    public override int State(int device)
    {
        byte[]? byStep = states[device];
        if (byStep is null)
        {
            if (chains[device].NeverFails)
            {
                return 0;
            }

            byStep = StartKeepingStates(device);
        }

        return byStep[Now.Step - Weather.FirstStep];
    }

    public override ReadOnlySpan<byte> TieStates()
    {
        for (int tie = 0; tie < tieStates.Length; tie++)
        {
            tieStates[tie] = (byte)State(Plan.Devices.NumberOfTie(tie));
        }

        return tieStates;
    }

    protected override void DrawYear()
    {
        Array.ForEach(outagesMw, Array.Clear);
        for (int device = 0; device < chains.Length; device++)
        {
            bool isUnit = device < unitCount;
            if (!chains[device].NeverFails && (isUnit || states[device] is not null))
            {
                DrawDevice(device, subtracts: isUnit);
            }
        }

        for (int area = 0; area < outagesMw.Length; area++)
        {
            MarkRiskySteps(outagesMw[area], safeMarginsMw[area].AsSpan(Weather.FirstStep, Weather.StepCount));
        }
    }

    protected override void SubtractOutages()
    {
        for (int area = 0; area < outagesMw.Length; area++)
        {
            CapacityMw[area] -= outagesMw[area][Now.Step - Weather.FirstStep];
        }
    }

    private static void Add(Span<double> steps, double mw)
    {
        int width = Vector<double>.Count;
        int index = 0;
        while (index <= steps.Length - width)
        {
            var sum = new Vector<double>(steps[index..]) + new Vector<double>(mw);
            sum.CopyTo(steps[index..]);
            index += width;
        }

        while (index < steps.Length)
        {
            steps[index] += mw;
            index++;
        }
    }

    // Few devices are ever asked for their state. Drawing one late gives the same spells, since they depend only on its
    // key and the year.
    private byte[] StartKeepingStates(int device)
    {
        byte[] byStep = new byte[Plan.Calendar.LongestYearSteps];
        states[device] = byStep;
        DrawDevice(device, subtracts: false);
        return byStep;
    }

    /// <summary>Marks the steps in which one area's outages exceed its safe margin.</summary>
    /// <remarks>
    /// The area cannot be short in any other step: these are the very outages that the step will have, and the margin
    /// is the least that it can have (<see cref="SafeMargins"/>). The vectors only pass quickly over safe stretches.
    /// </remarks>
    private void MarkRiskySteps(ReadOnlySpan<double> outageMw, ReadOnlySpan<double> marginMw)
    {
        int width = Vector<double>.Count;
        for (int first = 0; first < marginMw.Length; first += width)
        {
            if (first + width <= marginMw.Length)
            {
                var outages = new Vector<double>(outageMw[first..]);
                var margins = new Vector<double>(marginMw[first..]);
                if (!Vector.GreaterThanAny(outages, margins))
                {
                    continue;
                }
            }

            int end = Math.Min(first + width, marginMw.Length);
            for (int step = first; step < end; step++)
            {
                if (outageMw[step] > marginMw[step])
                {
                    Risky.Add(step);
                }
            }
        }
    }

    /// <param name="subtracts">Whether its outages are to be added to its area's.</param>
    private void DrawDevice(int device, bool subtracts)
    {
        states[device].AsSpan().Clear();
        if (chains[device].Sojourns is { } sojourns)
        {
            DrawSpells(device, sojourns, subtracts);
        }
        else
        {
            DrawEachStep(device, subtracts);
        }
    }

    // It takes the draws of the hourly method, so that adding a device with durations changes no other.
    private void DrawEachStep(int device, bool subtracts)
    {
        var (key, secondKey) = streams.KeysOf(device, Year);
        int limit = streams.FirstLimits[device];
        for (int step = Weather.FirstStep; step < Weather.EndStep; step++)
        {
            int draw = HashedDraw.Draw(streams.Counters[step], key, secondKey);
            if (draw > limit)
            {
                int state = streams.StateOf(device, draw, step);
                Lay(device, new Spell(step, step + 1), state, subtracts);
            }
        }
    }

    private void DrawSpells(int device, Sojourns sojourns, bool subtracts)
    {
        var chain = chains[device];
        int end = Weather.EndStep;
        var random = new CounterRandom(chain.Key, Year);
        int step = Weather.FirstStep;
        int state = chain.FirstState(random.NextUniform(), step);
        while (step < end)
        {
            if (state == 0)
            {
                step = sojourns.Leave.End(step, end, random.NextUniform());
                state = step < end ? chain.NextState(random.NextUniform(), step) : 0;
            }
            else
            {
                int repaired = sojourns.Repair.End(step, end, random.NextUniform());
                Lay(device, new Spell(step, repaired), state, subtracts);
                step = repaired;
                state = 0;
            }
        }
    }

    private void Lay(int device, Spell spell, int state, bool subtracts)
    {
        if (states[device] is { } byStep)
        {
            byStep.AsSpan(spell.FirstStep - Weather.FirstStep, spell.StepCount).Fill((byte)state);
        }

        if (subtracts)
        {
            Subtract(device, spell, 1 - KeptShare(device, state));
        }
    }

    private void Subtract(int unit, Spell spell, double lostShare)
    {
        int area = Plan.Devices.AreaOfUnit[unit];
        var outageMw = outagesMw[area].AsSpan(spell.FirstStep - Weather.FirstStep, spell.StepCount);
        if (Plan.Capacities.IsSteady(unit))
        {
            Add(outageMw, lostShare * Plan.Capacities.UnitMw(unit, default));
            return;
        }

        for (int index = 0; index < outageMw.Length; index++)
        {
            outageMw[index] += lostShare * Plan.Capacities.UnitMw(unit, MomentOf(spell.FirstStep + index));
        }
    }

    /// <summary>Steps of the timeline, up to but not including the end.</summary>
    private readonly record struct Spell(int FirstStep, int EndStep)
    {
        public int StepCount => EndStep - FirstStep;
    }
}
