using System.Numerics;

namespace Narp.Core;

/// <summary>Outages with durations: each device's year is drawn spell by spell, and laid over the steps.</summary>
internal sealed class SpellSampler : Sampler
{
    private readonly OutageChain[] chains;
    private readonly double[][] safeMarginsMw;
    private readonly double[][] outagesMw;
    private readonly byte[]?[] states;
    private readonly byte[] tieStates;
    private readonly int unitCount;

    /// <param name="safeMarginsMw">By area and step.</param>
    public SpellSampler(Plan plan, OutageChain[] chains, double[][] safeMarginsMw)
        : base(plan)
    {
        (this.chains, this.safeMarginsMw, unitCount) = (chains, safeMarginsMw, plan.Study.Units.Length);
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
            tieStates[tie] = (byte)State(unitCount + tie);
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
            if (first + width <= marginMw.Length && !Vector.GreaterThanAny(new Vector<double>(outageMw[first..]), new Vector<double>(marginMw[first..])))
            {
                continue;
            }

            for (int step = first; step < Math.Min(first + width, marginMw.Length); step++)
            {
                if (outageMw[step] > marginMw[step] && Plan.IsSimulated(Weather.FirstStep + step))
                {
                    Risky.Add(step);
                }
            }
        }
    }

    private void DrawDevice(int device, bool subtracts)
    {
        var (chain, byStep, end) = (chains[device], states[device], Weather.EndStep);
        var (random, leave, repair) = (new CounterRandom(chain.Key, Year), chain.Leave, chain.Repair);
        byStep.AsSpan().Clear();
        int step = Weather.FirstStep, state = chain.StateAt(random.NextUniform(), step);
        while (state != 0 || (step = leave.End(step, end, random.NextUniform())) < end)
        {
            state = state != 0 ? state : Math.Max(1, chain.StateAt(random.NextUniform() * chain.ProbabilityBeyond(0, step), step));
            int repaired = repair?.End(step, end, random.NextUniform()) ?? step + 1;
            byStep?.AsSpan(step - Weather.FirstStep, repaired - step).Fill((byte)state);
            if (subtracts)
            {
                Subtract(device, step..repaired, 1 - KeptShare(device, state));
            }

            // Without durations the next step may fail again; with them, a repaired device is up for at least one.
            (step, state) = (repair is null ? step : Math.Min(repaired, end - 1), 0);
        }
    }

    private void Subtract(int unit, Range spell, double lostShare)
    {
        var (first, end) = (spell.Start.Value, spell.End.Value);
        var outageMw = outagesMw[Plan.AreaOfUnit[unit]].AsSpan(first - Weather.FirstStep, end - first);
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
