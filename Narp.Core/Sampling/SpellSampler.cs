using Narp.Core.Model.Planning;

namespace Narp.Core.Sampling;

/// <summary>Sequential Monte Carlo: draws each device's year as alternating times to failure and to repair.</summary>
internal sealed class SpellSampler : Sampler
{
    private readonly HashedStreams streams;
    private readonly OutageChain[] chains;
    private readonly double[][] safeMarginsMw;
    private readonly SpellLog spells;
    private readonly AreaOutages outages;

    /// <param name="safeMarginsMw">By area and step.</param>
    public SpellSampler(Plan plan, HashedStreams streams, double[][] safeMarginsMw)
        : base(plan)
    {
        this.streams = streams;
        chains = streams.Chains;
        this.safeMarginsMw = safeMarginsMw;
        spells = new SpellLog(plan.Devices, chains.Length);
        outages = new AreaOutages(plan);
    }

    public override int State(int device) => spells.StateNow(device, Now.Step);

    public override int StateAt(int device, int step) => spells.StateAt(device, step);

    public override ReadOnlySpan<byte> TieStates() => spells.TieStatesNow(Now.Step);

    protected override void Rewind() => spells.Rewind();

    protected override void DrawYear()
    {
        var year = new Stretch(Weather.FirstStep, Weather.EndStep);
        spells.Clear();
        for (int device = 0; device < chains.Length; device++)
        {
            DrawDevice(device, year);
            spells.EndDevice(device);
        }

        outages.SumSpells(spells, year);
        outages.MarkRiskySteps(safeMarginsMw, Weather, Risky);
    }

    protected override void SubtractOutages() => outages.Subtract(Now.Step, CapacityMw);

    private void DrawDevice(int device, Stretch year)
    {
        var chain = chains[device];
        if (chain.NeverFails)
        {
            return;
        }

        if (chain.Sojourns is null)
        {
            DrawEachStep(device, year);
            return;
        }

        var random = new CounterRandom(chain.Key, Year);
        int state = chain.FirstState(random.NextUniform(), year.FirstStep);
        chain.DrawSpells(state, year, ref random, spells);
    }

    // Uses the hourly method's draws, so that giving one device durations changes no other device's outages.
    private void DrawEachStep(int device, Stretch year)
    {
        var (key, secondKey) = streams.KeysOf(device, Year);
        int limit = streams.FirstLimits[device];
        for (int step = year.FirstStep; step < year.EndStep; step++)
        {
            int draw = HashedDraw.Draw(streams.Counters[step], key, secondKey);
            if (draw > limit)
            {
                spells.Add(new Spell(step, step + 1, streams.StateOf(device, draw, step)));
            }
        }
    }
}
