using Narp.Core.Model;
using Narp.Transmission.Arrays;

namespace Narp.Core.Sampling.Importance;

/// <summary>
/// The distribution of the total impact (added shortfall) of outages at one bottleneck in one step, by convolution on a
/// coarse grid. It gives the probability that outages use up a margin, and the strength of the proposal distribution
/// under which they often do. A strength is an index into a geometric series of <see cref="LogOddsPerMw"/>.
/// </summary>
internal sealed class ImpactDistribution
{
    /// <summary>Each strength has this many times the log-odds per MW of the one before.</summary>
    private const double StrengthRatio = 1.3;

    private const int StrengthCount = 24;

    private const int Bins = 384;

    // The grid extends past the mean by this many standard deviations, plus this many times the largest outage.
    private const double ReachInDeviations = 8;
    private const double ReachInOutages = 6;

    /// <summary>
    /// At strength 1, the rise in log-odds for an impact of one standard deviation or, if larger, the largest outage.
    /// </summary>
    private const double WeakestLogOdds = 0.4;

    private readonly double[] tailProbabilities = new double[Bins + 1];
    private readonly int[] strengths = new int[Bins];
    private readonly double binMw;
    private readonly double meanMw;
    private readonly double riskPerProbability;
    private readonly double weakestPerMw;

    public ImpactDistribution(StateSlots slots, Bottleneck bottleneck, int step)
    {
        Bottleneck = bottleneck;
        Step = step;
        double[] impactsMw = slots.ImpactsMw(bottleneck, slots.Plan.Calendar.MomentAt(step));
        List<Outcome[]> outcomes = [];
        double largestMw = 0;
        double totalMw = 0;
        ExtraMeanMw = ForceUnitsOut(slots, impactsMw, out double unitsOutProbability);
        foreach (int device in slots.Failing.Where(device => slots.Of(impactsMw, device).ContainsAnyExcept(0)))
        {
            var own = OutcomesOf(slots.Chains[device], slots.Of(impactsMw, device));
            var (ownMeanMw, variance, highestMw) = Describe(own);
            outcomes.Add(own);
            meanMw += ownMeanMw;
            ExtraMeanMw += device < slots.Plan.Devices.UnitCount ? 0 : ownMeanMw - own[0].Mw;
            Variance += variance;
            largestMw = Math.Max(largestMw, highestMw);
            totalMw += highestMw;
        }

        double reachMw = meanMw + (ReachInDeviations * Math.Sqrt(Variance)) + (ReachInOutages * largestMw);
        binMw = Math.Max(Loss.SmallestMw, Math.Min(reachMw, totalMw + largestMw) / Bins);
        double sizeMw = Math.Max(binMw, Math.Max(largestMw, Math.Sqrt(Variance)));
        riskPerProbability = unitsOutProbability * Math.Sqrt(sizeMw);
        weakestPerMw = WeakestLogOdds / sizeMw;
        Summarise(Convolve(outcomes));
    }

    public Bottleneck Bottleneck { get; }

    public int Step { get; }

    public double Variance { get; }

    /// <summary>The mean impact of ties, the fleet and forced-out units, which the areas' mean margins omit.</summary>
    public double ExtraMeanMw { get; }

    /// <summary>The rise in an outage's log-odds per MW of its impact. Strength 0 is the true outage model.</summary>
    public double LogOddsPerMw(int strength) =>
        strength == 0 ? 0 : weakestPerMw * Math.Pow(StrengthRatio, strength - 1);

    /// <summary>
    /// The probability that the impact exceeds its mean by this much, times the square root of a typical loss's MW.
    /// </summary>
    /// <remarks>The root is a compromise between the best allocations for loss counts and for energy.</remarks>
    public double RiskAbove(double mw) => riskPerProbability * tailProbabilities[BinAbove(mw)];

    /// <summary>The strength whose mean impact is nearest to the true mean of the tail beyond this margin.</summary>
    public int StrengthFor(double mw) => strengths[Math.Min(BinAbove(mw), Bins - 1)];

    private static (double MeanMw, double Variance, double HighestMw) Describe(Outcome[] outcomes)
    {
        double mean = 0;
        double meanSquare = 0;
        double highest = 0;
        foreach (var (probability, mw) in outcomes)
        {
            mean += probability * mw;
            meanSquare += probability * mw * mw;
            highest = Math.Max(highest, mw);
        }

        return (mean, Math.Max(0, meanSquare - (mean * mean)), highest);
    }

    /// <summary>Makes the bottleneck's <c>UnitsOut</c> certain to be out. Returns the mean impact added.</summary>
    /// <param name="probability">The probability that they are all out under the true outage model.</param>
    private double ForceUnitsOut(StateSlots slots, double[] impactsMw, out double probability)
    {
        var plan = slots.Plan;
        double addedMw = 0;
        probability = 1;
        foreach (int unit in Enumerable.Range(0, Bottleneck.UnitsOut.IsEmpty ? 0 : plan.Devices.UnitCount))
        {
            if (slots.IsTakenOut(unit, Bottleneck) && plan.Capacities.UnitMw(unit, plan.Calendar.MomentAt(Step)) > 0)
            {
                double ownProbability = slots.Chains[unit].Probability(Unit.OutState)[Step];
                probability *= ownProbability;
                addedMw += (1 - ownProbability) * impactsMw[slots.SlotOf(unit, Unit.OutState)];
                slots.Of(impactsMw, unit).Clear();
            }
        }

        return addedMw;
    }

    /// <summary>A device's states, with impacts measured from its best state.</summary>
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

    /// <summary>An impact that falls between two bins is split between them, so that its mean is preserved.</summary>
    private double[] Convolve(List<Outcome[]> outcomes)
    {
        double[] probabilities = new double[Bins];
        double[] next = new double[Bins];
        probabilities[0] = 1;
        foreach (var device in outcomes)
        {
            Array.Clear(next);
            foreach (var (probability, mw) in device)
            {
                int bin = (int)(mw / binMw);
                double upperShare = (mw / binMw) - bin;
                AddShifted(next, probabilities, bin, probability * (1 - upperShare));
                AddShifted(next, probabilities, bin + 1, probability * upperShare);
            }

            (probabilities, next) = (next, probabilities);
        }

        return probabilities;
    }

    private static void AddShifted(double[] target, double[] source, int shift, double factor)
    {
        if (factor > 0 && shift < Bins)
        {
            RowOperations.AddMultiple(target.AsSpan(shift), source, factor);
        }
    }

    private void Summarise(double[] probabilities)
    {
        double[] proposalMeans =
        [
            .. Enumerable.Range(0, StrengthCount).Select(strength => ProposalMeanBin(probabilities, strength)),
        ];
        double binSum = 0;
        int strength = StrengthCount - 1;
        for (int bin = Bins - 1; bin >= 0; bin--)
        {
            tailProbabilities[bin] = tailProbabilities[bin + 1] + probabilities[bin];
            binSum += bin * probabilities[bin];
            double meanBin = tailProbabilities[bin] > 0 ? binSum / tailProbabilities[bin] : Bins;
            while (strength > 0 && proposalMeans[strength] + proposalMeans[strength - 1] > 2 * meanBin)
            {
                strength--;
            }

            strengths[bin] = strength;
        }
    }

    private double ProposalMeanBin(double[] probabilities, int strength)
    {
        // The exponential factors are relative to that of the highest bin, so that nothing overflows.
        double fall = Math.Exp(-LogOddsPerMw(strength) * binMw);
        int highest = probabilities.AsSpan().LastIndexOfAnyExcept(0);
        double sum = 0;
        double binSum = 0;
        for (int bin = 0; bin <= highest; bin++)
        {
            sum = (sum * fall) + probabilities[bin];
            binSum = (binSum * fall) + (bin * probabilities[bin]);
        }

        return binSum / sum;
    }

    private readonly record struct Outcome(double Probability, double Mw);
}
