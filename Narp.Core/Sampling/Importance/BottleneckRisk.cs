using Narp.Core.Model;
using Narp.Core.Model.Planning;
using Narp.Transmission.Arrays;

namespace Narp.Core.Sampling.Importance;

/// <summary>The guessed risk of one step at one bottleneck, and the strength of tilt that brings it about.</summary>
internal readonly record struct Candidate(int Step, ImpactDistribution Curve, int Strength, double Risk);

/// <summary>Guesses the risk at one bottleneck in every step.</summary>
/// <remarks>Steps whose outages vary about as much share the curve of the tightest among them.</remarks>
internal sealed class BottleneckRisk
{
    // The ratio of the variances that share a curve. With few devices a curve is cheap, and its jumps matter.
    private const double SharedRatio = 1.6;
    private const double SharedRatioOfFew = 1.05;
    private const int FewDevices = 100;

    /// <summary>Variances below this share of the highest all count as alike.</summary>
    private const double LeastVarianceShare = 0.001;

    private const int MostRefinements = 8;

    private readonly Plan plan;
    private readonly MarginMoments moments;
    private readonly PlannedLimits limits;
    private readonly double[] meansMw;
    private readonly double[] variances;
    private readonly ImpactDistribution[] curveOfStep;
    private readonly int stepsADay;
    private Bottleneck bottleneck = null!;

    public BottleneckRisk(Plan plan, MarginMoments moments, PlannedLimits limits)
    {
        this.limits = limits;
        this.plan = plan;
        this.moments = moments;
        meansMw = new double[plan.Calendar.StepCount];
        variances = new double[plan.Calendar.StepCount];
        curveOfStep = new ImpactDistribution[plan.Calendar.StepCount];
        stepsADay = plan.Calendar.StepsADay;
    }

    public void MoveTo(Bottleneck next, StateSlots slots)
    {
        bottleneck = next;
        Array.Fill(meansMw, next.RoomMw);
        Array.Clear(variances);
        foreach (var (area, weight) in next.AreaWeights.Index().Where(area => area.Item > 0))
        {
            RowOperations.AddMultiple(meansMw, moments.MeanMw[area], weight);
            RowOperations.AddMultiple(variances, moments.Variance[area], weight * weight);
        }

        AddTies(slots);
        int[] classes = ClassesOfSteps(slots.Failing.Length <= FewDevices ? SharedRatioOfFew : SharedRatio);
        int[] tightest = new int[classes.Max() + 1];
        Array.Fill(tightest, -1);
        for (int step = 0; step < classes.Length; step++)
        {
            ref int known = ref tightest[classes[step]];
            known = known < 0 || meansMw[step] < meansMw[known] ? step : known;
        }

        var curves = Array.ConvertAll(tightest, step => step < 0 ? null : new ImpactDistribution(slots, next, step));
        for (int step = 0; step < classes.Length; step++)
        {
            curveOfStep[step] = curves[classes[step]]!;
        }
    }

    /// <summary>Adds the steps whose risk may be worth a sample.</summary>
    public void AddCandidates(FleetAssumption assumption, CandidateList candidates)
    {
        double powerMw = assumption.PowerShare * bottleneck.Weigh(moments.FleetMw);
        double mwh = powerMw > 0 ? assumption.EnergyShare * bottleneck.Weigh(moments.FleetMwh) : 0;
        double leastMw = Math.Min(powerMw, mwh / TimeSpan.HoursPerDay);
        double emergencyMw = assumption.EmergencyShare * bottleneck.Weigh(moments.EmergencyMw);
        for (int step = 0; step < meansMw.Length; step++)
        {
            if (RiskAt(step, meansMw[step] + emergencyMw + leastMw) > candidates.SmallestRisk)
            {
                double fleetMw = leastMw < powerMw ? LastingMw(step, powerMw, mwh) : powerMw;
                AddLevels(step, meansMw[step] + emergencyMw + fleetMw, candidates);
            }
        }
    }

    private void AddTies(StateSlots slots)
    {
        var capacitiesMw = limits.CapacitiesMw(bottleneck.UnitsOut);
        var inlets = bottleneck.Inlets(plan.Network).ToLookup(inlet => capacitiesMw[inlet.Limit].Varies);
        double steadyMw = inlets[false].Sum(inlet => inlet.Weight * capacitiesMw[inlet.Limit].Max);
        foreach (ref double mw in meansMw.AsSpan())
        {
            mw += steadyMw;
        }

        foreach (var (limit, weight) in inlets[true])
        {
            RowOperations.AddMultiple(meansMw, capacitiesMw[limit].Values, weight);
        }

        // A tie whose outages change with the step makes a step's curve another, as a unit does.
        for (int tie = 0; tie < plan.Ties.Length; tie++)
        {
            var chain = slots.Chains[plan.Devices.NumberOfTie(tie)];
            bool changes = !chain.NeverFails && (chain.Varies || plan.Ties[tie].HasStepLimits);
            bool matters = bottleneck.Rise(plan.Network.Grid.From[tie], plan.Network.Grid.To[tie]) != 0;
            for (int step = 0; changes && matters && step < variances.Length; step++)
            {
                double impactMw = bottleneck.ImpactMw(plan.Network, tie, chain.StateCount - 1, step);
                variances[step] += chain.Probability(chain.StateCount - 1)[step] * impactMw * impactMw;
            }
        }
    }

    /// <summary>Classes count from 0, which has the highest variance.</summary>
    private int[] ClassesOfSteps(double ratio)
    {
        double highest = variances.Max();
        int[] classes = new int[variances.Length];
        for (int step = 0; step < classes.Length && highest > 0; step++)
        {
            bool isAsBefore = step > 0 && variances[step] == variances[step - 1];
            double share = Math.Max(LeastVarianceShare, variances[step] / highest);
            classes[step] = isAsBefore ? classes[step - 1] : (int)-Math.Log(share, ratio);
        }

        return classes;
    }

    private double RiskAt(int step, double marginMw) => curveOfStep[step].RiskAbove(Scaled(step, marginMw));

    /// <summary>The margin that is as safe in the step of the curve.</summary>
    private double Scaled(int step, double marginMw)
    {
        var curve = curveOfStep[step];
        double ownVariance = curve.Variance + variances[step] - variances[curve.Step];
        double freeMw = marginMw - curve.MeanBesideUnitsMw;
        return ownVariance == curve.Variance || ownVariance <= 0
            ? freeMw
            : freeMw * Math.Sqrt(curve.Variance / ownVariance);
    }

    private void AddLevels(int step, double marginMw, CandidateList candidates)
    {
        var curve = curveOfStep[step];
        double weatherChance = plan.Calendar.WeatherAt(step).Probability;
        for (int level = 0; level < plan.Loads.LevelCount; level++)
        {
            double scaledMw = Scaled(step, marginMw + LoadBelowHighestMw(step, level));
            double risk = weatherChance * plan.Loads.Weights[level] * curve.RiskAbove(scaledMw);
            candidates.Add(new Candidate(step, curve, curve.StrengthFor(scaledMw), risk));
        }
    }

    /// <summary>What a fleet can still give in a step, if the outage that calls for it has lasted for a day.</summary>
    private double LastingMw(int step, double powerMw, double mwh)
    {
        var earlierMw = meansMw.AsSpan(
            Math.Max(plan.Calendar.WeatherAt(step).FirstStep, step + 1 - stepsADay)..(step + 1)
        );
        double mw = powerMw;
        for (int refinement = 0; refinement < MostRefinements; refinement++)
        {
            double excessMw = -mwh / plan.Calendar.StepHours;
            int shortSteps = 0;
            foreach (double marginMw in earlierMw)
            {
                double lackingMw = meansMw[step] + mw - marginMw;
                excessMw += double.MaxNative(0, lackingMw);
                shortSteps += lackingMw > 0 ? 1 : 0;
            }

            if (excessMw <= Loss.SmallestMw)
            {
                break;
            }

            mw -= excessMw / shortSteps;
        }

        return Math.Max(0, mw);
    }

    private double LoadBelowHighestMw(int step, int level)
    {
        double sumMw = 0;
        for (int area = 0; plan.Loads.LevelCount > 1 && area < plan.AreaCount; area++)
        {
            sumMw +=
                bottleneck.AreaWeights[area] * (plan.Loads.HighestMw(step, area) - plan.Loads.Mw(step, area, level));
        }

        return sumMw;
    }
}
