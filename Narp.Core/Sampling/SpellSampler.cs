using System.Numerics;
using Narp.Core.Planning;

namespace Narp.Core.Sampling;

/// <summary>Outages with durations: each device's year is drawn spell by spell, and laid over the steps.</summary>
internal sealed class SpellSampler : Sampler
{
    private readonly HashedStreams streams;
    private readonly OutageChain[] chains;
    private readonly double[][] safeMarginsMw;
    private readonly double[][] outagesMw;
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

    // Few devices are ever asked for their state, so it is kept only from the first time that one is.
    public override int State(int device)
    {
        if (states[device] is not { } byStep)
        {
            if (chains[device].NeverFails)
            {
                return 0;
            }

            states[device] = byStep = new byte[Plan.Calendar.LongestYearSteps];
            DrawDevice(device, subtracts: false);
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
            if (!chains[device].NeverFails && (device < unitCount || states[device] is not null))
            {
                DrawDevice(device, subtracts: device < unitCount);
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
        int index = 0;
        for (; index <= steps.Length - Vector<double>.Count; index += Vector<double>.Count)
        {
            (new Vector<double>(steps[index..]) + new Vector<double>(mw)).CopyTo(steps[index..]);
        }

        for (; index < steps.Length; index++)
        {
            steps[index] += mw;
        }
    }

    private void MarkRiskySteps(ReadOnlySpan<double> outageMw, ReadOnlySpan<double> marginMw)
    {
        for (int first = 0, width = Vector<double>.Count; first < marginMw.Length; first += width)
        {
            if (
                first + width <= marginMw.Length
                && !Vector.GreaterThanAny(new Vector<double>(outageMw[first..]), new Vector<double>(marginMw[first..]))
            )
            {
                continue;
            }

            for (int step = first; step < Math.Min(first + width, marginMw.Length); step++)
            {
                if (outageMw[step] > marginMw[step])
                {
                    Risky.Add(step);
                }
            }
        }
    }

    private void DrawDevice(int device, bool subtracts)
    {
        states[device].AsSpan().Clear();
        if (chains[device].Sojourns is { } sojourns)
        {
            DrawSpells(device, sojourns, subtracts);
            return;
        }

        // Without durations it takes the draws of the hourly method, so that adding a device with them changes no
        // other.
        var (key, secondKey) = streams.KeysOf(device, Year);
        for (int step = Weather.FirstStep, limit = streams.FirstLimits[device]; step < Weather.EndStep; step++)
        {
            if (HashedDraw.Draw(streams.Counters[step], key, secondKey) is int draw && draw > limit)
            {
                Lay(device, step..(step + 1), streams.StateOf(device, draw, step), subtracts);
            }
        }
    }

    private void DrawSpells(int device, (Sojourn Leave, Sojourn Repair) sojourns, bool subtracts)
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
                Lay(device, step..repaired, state, subtracts);
                step = repaired;
                state = 0;
            }
        }
    }

    private void Lay(int device, Range spell, int state, bool subtracts)
    {
        states[device]
            ?.AsSpan((spell.Start.Value - Weather.FirstStep)..(spell.End.Value - Weather.FirstStep))
            .Fill((byte)state);
        if (subtracts)
        {
            Subtract(device, spell, 1 - KeptShare(device, state));
        }
    }

    private void Subtract(int unit, Range spell, double lostShare)
    {
        var first = spell.Start.Value;
        var end = spell.End.Value;
        var outageMw = outagesMw[Plan.Devices.AreaOfUnit[unit]].AsSpan(first - Weather.FirstStep, end - first);
        if (Plan.Capacities.IsSteady(unit))
        {
            Add(outageMw, lostShare * Plan.Capacities.UnitMw(unit, default));
            return;
        }

        for (int step = first; step < end; step++)
        {
            outageMw[step - first] += lostShare * Plan.Capacities.UnitMw(unit, MomentOf(step));
        }
    }
}
