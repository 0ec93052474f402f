using Narp.Core.Planning;
using Narp.Core.Steps;
using Narp.Transmission.Arrays;

namespace Narp.Core.Focusing;


/// <summary>The guessed risk of one step at one bottleneck, and the strength of tilt that brings it about.</summary>
internal readonly record struct Prospect(int Step, int Bottleneck, int Strength, double Risk);

/// <summary>Guesses the risk at one bottleneck in every step, from the curve of its tightest.</summary>
internal sealed class BottleneckRisk(Plan plan, AreaOutlook outlook, StateSlots slots)
{
    /// <summary>A step whose outages vary less than this share of the tightest step's is taken to vary this much.</summary>
    private const double LeastVarianceShare = 0.01;

    private readonly double[] meansMw = new double[plan.Calendar.StepCount];
    private readonly double[] variances = new double[plan.Calendar.StepCount];
    private Bottleneck bottleneck = null!;
    private HarmCurve curve = null!;
    private double fleetMw;

    // What ties and the fleet add to the variance, and take from the mean margin.
    private double otherVariance;
    private double otherMeanMw;

    public int TightestStep { get; private set; }

    public HarmCurve Curve => curve;

    public void MoveTo(Bottleneck next)
    {
        bottleneck = next;
        Array.Fill(meansMw, next.RoomMw);
        Array.Clear(variances);
        foreach (var (area, weight) in next.AreaWeights.Index().Where(area => area.Item > 0))
        {
            RowOperations.AddMultiple(meansMw, outlook.MeanMw[area], weight);
            RowOperations.AddMultiple(variances, outlook.Variance[area], weight * weight);
        }

        fleetMw = next.Weigh(outlook.FleetMw);
        TightestStep = Array.IndexOf(meansMw, meansMw.Min());
        double[] harmsMw = slots.HarmsMw(next, TightestStep);
        curve = new HarmCurve(slots, harmsMw, TightestStep);
        SumOthers(harmsMw);
    }

    /// <summary>Adds the steps whose risk may be worth a sample.</summary>
    /// <param name="fleetShare">The share of their rated power that stores and demand response are taken to give.</param>
    public void AddProspects(int number, double fleetShare, ProspectList prospects)
    {
        // Losses and their energy both count, so a risk is weighed by the root of a loss's usual size.
        double size = Math.Sqrt(Math.Max(Loss.SmallestMw, Math.Sqrt(curve.Variance)));
        double addedMw = (fleetShare * fleetMw) - otherMeanMw;
        for (int step = 0; step < meansMw.Length; step++)
        {
            double spread = SpreadAt(step);
            double marginMw = meansMw[step] + addedMw;
            if (size * curve.ChanceAbove(marginMw / spread) <= prospects.SmallestRisk)
            {
                continue;
            }

            double weatherChance = plan.Calendar.WeatherAt(step).Probability;
            for (int level = 0; level < plan.Loads.LevelCount; level++)
            {
                double scaledMw = (marginMw + LoadBelowHighestMw(step, level)) / spread;
                double risk = weatherChance * plan.Loads.Weights[level] * size * curve.ChanceAbove(scaledMw);
                prospects.Add(new Prospect(step, number, StrengthFor(scaledMw, spread), risk));
            }
        }
    }

    /// <summary>The deviation of the step's outages over that of the curve.</summary>
    private double SpreadAt(int step)
    {
        if (curve.Variance <= 0)
        {
            return 1;
        }

        return Math.Sqrt(double.MaxNative(LeastVarianceShare, (variances[step] + otherVariance) / curve.Variance));
    }

    private int StrengthFor(double scaledMw, double spread)
    {
        int strength = curve.StrengthFor(scaledMw);
        int change = strength == 0 ? 0 : (int)Math.Round(Math.Log(spread, HarmCurve.StrengthRatio));
        return Math.Clamp(strength - change, 0, HarmCurve.StrengthCount - 1);
    }

    private double LoadBelowHighestMw(int step, int level)
    {
        double sumMw = 0;
        for (int area = 0; level > 0 && area < plan.AreaCount; area++)
        {
            sumMw += bottleneck.AreaWeights[area] * (plan.Loads.Mw(step, area, 0) - plan.Loads.Mw(step, area, level));
        }

        return sumMw;
    }

    private void SumOthers(double[] harmsMw)
    {
        otherMeanMw = 0;
        otherVariance = 0;
        foreach (int device in slots.Failing.Where(device => device >= plan.Devices.UnitCount))
        {
            double meanMw = 0;
            var own = slots.Of(harmsMw, device);
            for (int index = 0; index < own.Length; index++)
            {
                double chance = slots.Chains[device].Probability(index + 1)[TightestStep];
                meanMw += chance * own[index];
                otherVariance += chance * own[index] * own[index];
            }

            otherMeanMw += meanMw;
            otherVariance -= meanMw * meanMw;
        }
    }
}
