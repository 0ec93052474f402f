using Narp.Core.Steps;
using Narp.Transmission.Arrays;

namespace Narp.Core.Focusing;


/// <summary>
/// The distribution of the harm that outages do at one bottleneck in one step, by convolution on a coarse grid. It tells
/// how likely a margin is to be used up, and how strongly outages must be tilted to use it up often.
/// </summary>
internal sealed class HarmCurve
{
    /// <summary>Each strength of tilt is this many times the one before.</summary>
    public const double StrengthRatio = 1.3;

    public const int StrengthCount = 24;

    private const int Bins = 384;

    // The grid reaches past the mean by so many standard deviations, and so many of the largest outage.
    private const double ReachInDeviations = 8;
    private const double ReachInOutages = 6;

    /// <summary>The weakest tilt, in inverse MW, times the largest outage or the deviation.</summary>
    private const double WeakestTilt = 0.4;

    private readonly double[] chancesFrom = new double[Bins + 1];
    private readonly int[] strengths = new int[Bins];
    private readonly double binMw;
    private readonly double meanMw;
    private readonly double weakestPerMw;

    public HarmCurve(StateSlots slots, double[] harmsMw, int step)
    {
        var outcomes = OutcomesOf(slots, harmsMw, step);
        double largestMw = 0;
        double totalMw = 0;
        foreach (var device in outcomes)
        {
            double ownMeanMw = device.Sum(outcome => outcome.Chance * outcome.Mw);
            meanMw += ownMeanMw;
            Variance += device.Sum(outcome => outcome.Chance * (outcome.Mw - ownMeanMw) * (outcome.Mw - ownMeanMw));
            largestMw = Math.Max(largestMw, device.Max(outcome => outcome.Mw));
            totalMw += device.Max(outcome => outcome.Mw);
        }

        double reachMw = meanMw + (ReachInDeviations * Math.Sqrt(Variance)) + (ReachInOutages * largestMw);
        binMw = Math.Max(Loss.SmallestMw, Math.Min(reachMw, totalMw + largestMw) / Bins);
        weakestPerMw = WeakestTilt / Math.Max(binMw, Math.Max(largestMw, Math.Sqrt(Variance)));
        Summarise(Convolve(outcomes));
    }

    public double Variance { get; }

    /// <summary>The logarithm of an outage's odds rises by this for each MW of its harm. Strength 0 is no tilt.</summary>
    public double TiltPerMw(int strength) => strength == 0 ? 0 : weakestPerMw * Math.Pow(StrengthRatio, strength - 1);

    /// <summary>That the harm exceeds its mean by more than this.</summary>
    public double ChanceAbove(double mw) => chancesFrom[BinAbove(mw)];

    /// <summary>The tilt under which the mean harm is that of the cases in which it exceeds its mean by this.</summary>
    public int StrengthFor(double mw) => strengths[Math.Min(BinAbove(mw), Bins - 1)];

    /// <summary>For each device that matters, its states, with harms counted from its best.</summary>
    private static List<Outcome[]> OutcomesOf(StateSlots slots, double[] harmsMw, int step)
    {
        List<Outcome[]> all = [];
        foreach (int device in slots.Failing)
        {
            var own = slots.Of(harmsMw, device);
            if (own.ContainsAnyExcept(0))
            {
                double[] byState = [0, .. own];
                double bestMw = byState.Min();
                var chain = slots.Chains[device];
                all.Add([.. byState.Select((mw, state) => new Outcome(chain.Probability(state)[step], mw - bestMw))]);
            }
        }

        return all;
    }

    // Rounding down keeps an outage that is split between two bins on the risky side.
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
        double[] tiltedMeans = [.. Enumerable.Range(0, StrengthCount).Select(strength => TiltedMeanBin(chances, strength))];
        double binSum = 0;
        int strength = StrengthCount - 1;
        for (int bin = Bins - 1; bin >= 0; bin--)
        {
            chancesFrom[bin] = chancesFrom[bin + 1] + chances[bin];
            binSum += bin * chances[bin];
            double meanBin = chancesFrom[bin] > 0 ? binSum / chancesFrom[bin] : Bins;
            while (strength > 0 && tiltedMeans[strength] + tiltedMeans[strength - 1] > 2 * meanBin)
            {
                strength--;
            }

            strengths[bin] = strength;
        }
    }

    private double TiltedMeanBin(double[] chances, int strength)
    {
        // Each bin is weighed against the highest, so that nothing overflows.
        double fall = Math.Exp(-TiltPerMw(strength) * binMw);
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
