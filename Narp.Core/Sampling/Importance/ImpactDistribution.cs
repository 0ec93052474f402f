using Narp.Core.Model;
using Narp.Transmission.Arrays;

namespace Narp.Core.Sampling.Importance;

/// <summary>
/// The distribution of the harm that outages do at one bottleneck in one step, by convolution on a coarse grid. It
/// tells how likely a margin is to be used up, and how strongly outages must be tilted to use it up often.
/// </summary>
internal sealed class ImpactDistribution
{
    /// <summary>Each strength of tilt is this many times the one before.</summary>
    private const double StrengthRatio = 1.3;

    private const int StrengthCount = 24;

    private const int Bins = 384;

    // The grid reaches past the mean by so many standard deviations, and so many of the largest outage.
    private const double ReachInDeviations = 8;
    private const double ReachInOutages = 6;

    /// <summary>The weakest tilt, in inverse MW, times the largest outage or the deviation.</summary>
    private const double WeakestLogOdds = 0.4;

    private readonly double[] chancesFrom = new double[Bins + 1];
    private readonly int[] strengths = new int[Bins];
    private readonly double binMw;
    private readonly double meanMw;
    private readonly double riskPerChance;
    private readonly double weakestPerMw;

    public ImpactDistribution(StateSlots slots, Bottleneck bottleneck, int step)
    {
        Bottleneck = bottleneck;
        Step = step;
        double[] impactsMw = slots.ImpactsMw(bottleneck, slots.Plan.Calendar.MomentAt(step));
        List<Outcome[]> outcomes = [];
        double largestMw = 0;
        double totalMw = 0;
        MeanBesideUnitsMw = TakeOut(slots, impactsMw, out double chanceOfOutages);
        foreach (int device in slots.Failing.Where(device => slots.Of(impactsMw, device).ContainsAnyExcept(0)))
        {
            var own = OutcomesOf(slots.Chains[device], slots.Of(impactsMw, device));
            var (ownMeanMw, variance, highestMw) = Describe(own);
            outcomes.Add(own);
            meanMw += ownMeanMw;
            MeanBesideUnitsMw += device < slots.Plan.Devices.UnitCount ? 0 : ownMeanMw - own[0].Mw;
            Variance += variance;
            largestMw = Math.Max(largestMw, highestMw);
            totalMw += highestMw;
        }

        double reachMw = meanMw + (ReachInDeviations * Math.Sqrt(Variance)) + (ReachInOutages * largestMw);
        binMw = Math.Max(Loss.SmallestMw, Math.Min(reachMw, totalMw + largestMw) / Bins);
        double sizeMw = Math.Max(binMw, Math.Max(largestMw, Math.Sqrt(Variance)));
        riskPerChance = chanceOfOutages * Math.Sqrt(sizeMw);
        weakestPerMw = WeakestLogOdds / sizeMw;
        Summarise(Convolve(outcomes));
    }

    public Bottleneck Bottleneck { get; }

    public int Step { get; }

    public double Variance { get; }

    /// <summary>The mean harm beyond what the units do by nature.</summary>
    public double MeanBesideUnitsMw { get; }

    /// <summary>
    /// The logarithm of an outage's odds rises by this for each MW of its harm. Strength 0 is no tilt.
    /// </summary>
    public double LogOddsPerMw(int strength) =>
        strength == 0 ? 0 : weakestPerMw * Math.Pow(StrengthRatio, strength - 1);

    /// <summary>
    /// The chance that the harm exceeds its mean by more than this, times the root of a loss's usual size.
    /// </summary>
    /// <remarks>That is halfway between what counts of losses need and what their energy does.</remarks>
    public double RiskAbove(double mw) => riskPerChance * chancesFrom[BinAbove(mw)];

    /// <summary>The tilt under which the mean harm is that of the cases in which it exceeds its mean by this.</summary>
    public int StrengthFor(double mw) => strengths[Math.Min(BinAbove(mw), Bins - 1)];

    private static (double MeanMw, double Variance, double HighestMw) Describe(Outcome[] outcomes)
    {
        double mean = 0;
        double meanSquare = 0;
        double highest = 0;
        foreach (var (chance, mw) in outcomes)
        {
            mean += chance * mw;
            meanSquare += chance * mw * mw;
            highest = Math.Max(highest, mw);
        }

        return (mean, Math.Max(0, meanSquare - (mean * mean)), highest);
    }

    /// <summary>Makes the outages that the bottleneck needs certain, and returns the harm that this adds.</summary>
    /// <param name="chance">That they come about by nature.</param>
    private double TakeOut(StateSlots slots, double[] impactsMw, out double chance)
    {
        var plan = slots.Plan;
        double addedMw = 0;
        chance = 1;
        foreach (int unit in Enumerable.Range(0, Bottleneck.UnitsOut.IsEmpty ? 0 : plan.Devices.UnitCount))
        {
            if (slots.IsTakenOut(unit, Bottleneck) && plan.Capacities.UnitMw(unit, plan.Calendar.MomentAt(Step)) > 0)
            {
                double ownChance = slots.Chains[unit].Probability(Unit.OutState)[Step];
                chance *= ownChance;
                addedMw += (1 - ownChance) * impactsMw[slots.SlotOf(unit, Unit.OutState)];
                slots.Of(impactsMw, unit).Clear();
            }
        }

        return addedMw;
    }

    /// <summary>A device's states, with harms counted from its best.</summary>
    private Outcome[] OutcomesOf(OutageChain chain, ReadOnlySpan<double> impactsMw)
    {
        double[] byState = [0, .. impactsMw];
        double bestMw = byState.Min();
        var outcomes = new Outcome[byState.Length];
        for (int state = 0; state < outcomes.Length; state++)
        {
            outcomes[state] = new Outcome(chain.Probability(state)[Step], byState[state] - bestMw);
        }

        return outcomes;
    }

    private int BinAbove(double mw) => (int)Math.Clamp(Math.Ceiling((meanMw + mw) / binMw), 0, Bins);

    /// <summary>An outage between two bins is split so that its mean stays.</summary>
    private double[] Convolve(List<Outcome[]> outcomes)
    {
        double[] chances = new double[Bins];
        double[] next = new double[Bins];
        chances[0] = 1;
        foreach (var device in outcomes)
        {
            Array.Clear(next);
            foreach (var (chance, mw) in device)
            {
                int bin = (int)(mw / binMw);
                double upperShare = (mw / binMw) - bin;
                AddShifted(next, chances, bin, chance * (1 - upperShare));
                AddShifted(next, chances, bin + 1, chance * upperShare);
            }

            (chances, next) = (next, chances);
        }

        return chances;
    }

    private static void AddShifted(double[] target, double[] source, int shift, double factor)
    {
        if (factor > 0 && shift < Bins)
        {
            RowOperations.AddMultiple(target.AsSpan(shift), source, factor);
        }
    }

    private void Summarise(double[] chances)
    {
        double[] proposalMeans =
        [
            .. Enumerable.Range(0, StrengthCount).Select(strength => ProposalMeanBin(chances, strength)),
        ];
        double binSum = 0;
        int strength = StrengthCount - 1;
        for (int bin = Bins - 1; bin >= 0; bin--)
        {
            chancesFrom[bin] = chancesFrom[bin + 1] + chances[bin];
            binSum += bin * chances[bin];
            double meanBin = chancesFrom[bin] > 0 ? binSum / chancesFrom[bin] : Bins;
            while (strength > 0 && proposalMeans[strength] + proposalMeans[strength - 1] > 2 * meanBin)
            {
                strength--;
            }

            strengths[bin] = strength;
        }
    }

    private double ProposalMeanBin(double[] chances, int strength)
    {
        // Each bin is weighed against the highest, so that nothing overflows.
        double fall = Math.Exp(-LogOddsPerMw(strength) * binMw);
        int highest = chances.AsSpan().LastIndexOfAnyExcept(0);
        double sum = 0;
        double binSum = 0;
        for (int bin = 0; bin <= highest; bin++)
        {
            sum = (sum * fall) + chances[bin];
            binSum = (binSum * fall) + (bin * chances[bin]);
        }

        return binSum / sum;
    }

    private readonly record struct Outcome(double Chance, double Mw);
}
