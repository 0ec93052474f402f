using Narp.Core.Model;
using Narp.Core.Model.Planning;

namespace Narp.Core.Sampling.Importance;

/// <summary>
/// Draws the outages of one extra sample. A device's trajectory has its probability under the true outage model, times
/// the proposal's factor for its state in the stratum's step, divided by the mean of that factor.
/// </summary>
/// <param name="safeMarginsMw">By area and step.</param>
internal sealed class WindowSampler(ImportancePlan importance, Lazy<double[][]> safeMarginsMw)
    : Sampler(importance.Plan)
{
    private readonly OutageChain[] chains = importance.Slots.Chains;
    private readonly SpellLog spells = new(importance.Plan.Devices, importance.Slots.Chains.Length);
    private readonly AreaOutages outages = new(importance.Plan);
    private Window window = null!;
    private Proposal proposal = null!;
    private int stratumStep;

    /// <param name="number">Its place among the year's samples, from 1.</param>
    /// <param name="path">The common path's sampler, which is read only if the window inherits from it.</param>
    public void Start(int year, int number, Stratum stratum, Sampler? path)
    {
        window = importance.WindowAt(stratum.Step)!;
        proposal = importance.ProposalOf(stratum);
        stratumStep = stratum.Step;
        Reset(year, window.Weather);
        spells.Clear();
        ulong keyOfSample = new CounterRandom(key: 0, number).Next();
        for (int device = 0; device < chains.Length; device++)
        {
            if (!chains[device].NeverFails)
            {
                var random = new CounterRandom(chains[device].Key ^ keyOfSample, year);
                Draw(device, window.Inherits ? path : null, ref random);
            }

            spells.EndDevice(device);
        }

        DrawYear();
    }

    public override int State(int device) => spells.StateNow(device, Now.Step);

    public override int StateAt(int device, int step) => spells.StateAt(device, step);

    public override ReadOnlySpan<byte> TieStates() => spells.TieStatesNow(Now.Step);

    protected override void Rewind() => spells.Rewind();

    protected override void DrawYear()
    {
        outages.SumSpells(spells, window.Drawn);
        if (window.Drawn.StepCount == 1)
        {
            Risky.Add(window.StartStep - Weather.FirstStep);
            return;
        }

        outages.MarkRiskySteps(safeMarginsMw.Value, Weather, Risky);
    }

    protected override void SubtractOutages() => outages.Subtract(Now.Step, CapacityMw);

    private void Draw(int device, Sampler? path, ref CounterRandom random)
    {
        if (Plan.DrawsSpells && chains[device].Sojourns is not null)
        {
            DrawSpells(device, path?.StateAt(device, window.StartStep), ref random);
            return;
        }

        int step = window.StartStep;
        while (step < window.Counted.EndStep)
        {
            int end = Plan.DrawsDaily ? Plan.Calendar.DayAt(step).EndStep : step + 1;
            bool hasStratumStep = step <= stratumStep && stratumStep < end;
            AddDraw(
                device,
                new Stretch(step, end),
                hasStratumStep ? UnderProposal(device, random.NextUniform()) : random.NextUniform()
            );
            step = end;
        }
    }

    /// <remarks>
    /// Rejection sampling. A trajectory with any outage is drawn as if it had the largest factor, and accepted with
    /// probability (its factor / the largest). One without has factor 1, and is always accepted. The result is exact.
    /// </remarks>
    private void DrawSpells(int device, int? inheritedState, ref CounterRandom random)
    {
        var chain = chains[device];
        double largestFactor = proposal.LargestFactorOf(device);
        double upAtFirst = inheritedState is null ? chain.Probability(0)[window.StartStep] : 1;
        upAtFirst = inheritedState > 0 ? 0 : upAtFirst;
        double lasting = chain.Sojourns!.Leave.SurvivalProbability(window.StartStep, window.Counted.EndStep);
        double alwaysUp = upAtFirst * lasting;
        while (random.NextUniform() * (alwaysUp + ((1 - alwaysUp) * largestFactor)) > alwaysUp)
        {
            double uniform = random.NextUniform() * (1 - alwaysUp);
            if (uniform < 1 - upAtFirst)
            {
                chain.DrawSpells(
                    inheritedState ?? chain.StateOf(uniform, window.StartStep),
                    window.Drawn,
                    ref random,
                    spells
                );
            }
            else
            {
                chain.DrawSpellsFromUp(double.Lerp(lasting, 1, random.NextUniform()), window.Drawn, ref random, spells);
            }

            spells.EndDevice(device);
            if (random.NextUniform() * largestFactor <= proposal.Factor(device, spells.StateAt(device, stratumStep)))
            {
                return;
            }

            spells.Reopen(device);
        }
    }

    /// <summary>Maps a uniform draw to one for which <c>StateOf</c> follows the proposal distribution.</summary>
    private double UnderProposal(int device, double uniform)
    {
        var chain = chains[device];
        Span<double> probabilities = stackalloc double[SizeLimits.TieStates];
        chain.GetProbabilities(stratumStep, probabilities);
        double left = uniform * proposal.MeanFactor(device, probabilities);
        double passed = 0;
        for (int state = chain.StateCount - 1; state > 0; state--)
        {
            double factor = proposal.Factor(device, state);
            if (left < probabilities[state] * factor)
            {
                return passed + (left / factor);
            }

            left -= probabilities[state] * factor;
            passed += probabilities[state];
        }

        return passed + left;
    }

    private void AddDraw(int device, Stretch steps, double uniform)
    {
        var chain = chains[device];
        int length = chain.Varies ? 1 : steps.StepCount;
        for (int step = steps.FirstStep; step < steps.EndStep; step += length)
        {
            if (chain.StateOf(uniform, step) is > 0 and int state)
            {
                spells.Add(new Spell(step, step + length, state));
            }
        }
    }
}
