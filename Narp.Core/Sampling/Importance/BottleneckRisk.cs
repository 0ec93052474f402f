using Narp.Core.Model;
using Narp.Core.Model.Planning;
using Narp.Transmission.Arrays;

namespace Narp.Core.Sampling.Importance;

/// <summary>A step and bottleneck that may get samples, with its estimated risk and its proposal's strength.</summary>
internal readonly record struct Candidate(int Step, ImpactDistribution Impacts, int Strength, double Risk);

/// <summary>Estimates the risk at one bottleneck in every step, to decide where the samples go.</summary>
/// <remarks>Steps with similar outage variance share the impact distribution of the one with least margin.</remarks>
internal sealed class BottleneckRisk
{
    // Variances within this ratio share a distribution. With few devices, one is cheap to build and its jumps matter.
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
    private readonly ImpactDistribution[] impactsOfStep;
    private readonly int stepsADay;
    private Bottleneck bottleneck = null!;

    public BottleneckRisk(Plan plan, MarginMoments moments, PlannedLimits limits)
    {
        this.limits = limits;
        this.plan = plan;
        this.moments = moments;
        meansMw = new double[plan.Calendar.StepCount];
        variances = new double[plan.Calendar.StepCount];
        impactsOfStep = new ImpactDistribution[plan.Calendar.StepCount];
        stepsADay = plan.Calendar.StepsADay;
    }

    public void MoveTo(Bottleneck next, StateSlots slots)
    {
        bottleneck = next;
        Array.Fill(meansMw, next.OffsetMw);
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

        var distributions = Array.ConvertAll(tightest, step =>
            step < 0 ? null : new ImpactDistribution(slots, next, step)
        );
        for (int step = 0; step < classes.Length; step++)
        {
            impactsOfStep[step] = distributions[classes[step]]!;
        }
    }

    /// <summary>Adds the steps whose risk may be worth a sample.</summary>
    public void AddCandidates(FleetAssumption assumption, CandidateList candidates)
    {
        double powerMw = assumption.PowerShare * bottleneck.WeightedSum(moments.FleetMw);
        double mwh = powerMw > 0 ? assumption.EnergyShare * bottleneck.WeightedSum(moments.FleetMwh) : 0;
        double leastMw = Math.Min(powerMw, mwh / TimeSpan.HoursPerDay);
        double emergencyMw = assumption.EmergencyShare * bottleneck.WeightedSum(moments.EmergencyMw);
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
        var imports = bottleneck.ImportLimits(plan.Network).ToLookup(import => capacitiesMw[import.Limit].Varies);
        double steadyMw = imports[false].Sum(import => import.Weight * capacitiesMw[import.Limit].Max);
        foreach (ref double mw in meansMw.AsSpan())
        {
            mw += steadyMw;
        }

        foreach (var (limit, weight) in imports[true])
        {
            RowOperations.AddMultiple(meansMw, capacitiesMw[limit].Values, weight);
        }

        // A tie whose outage rate or limits vary by step changes that step's variance, as a unit does.
        for (int tie = 0; tie < plan.Ties.Length; tie++)
        {
            var chain = slots.Chains[plan.Devices.NumberOfTie(tie)];
            bool changes = !chain.NeverFails && (chain.Varies || plan.Ties[tie].HasStepLimits);
            bool matters = bottleneck.TransferGain(plan.Network.Grid.From[tie], plan.Network.Grid.To[tie]) != 0;
            for (int step = 0; changes && matters && step < variances.Length; step++)
            {
                double impactMw = bottleneck.ImpactMw(plan.Network, tie, chain.StateCount - 1, step);
                variances[step] += chain.Probability(chain.StateCount - 1)[step] * impactMw * impactMw;
            }
        }
    }

    /// <summary>Groups the steps into classes by variance, on a log scale. Class 0 has the highest.</summary>
    private int[] ClassesOfSteps(double ratio)
    {
        double highest = variances.Max();
        int[] classes = new int[variances.Length];
        for (int step = 0; step < classes.Length && highest > 0; step++)
        {
            bool isUnchanged = step > 0 && variances[step] == variances[step - 1];
            double share = Math.Max(LeastVarianceShare, variances[step] / highest);
            classes[step] = isUnchanged ? classes[step - 1] : (int)-Math.Log(share, ratio);
        }

        return classes;
    }

    private double RiskAt(int step, double marginMw) => impactsOfStep[step].RiskAbove(Scaled(step, marginMw));

    /// <summary>Rescales a margin to the equivalent one in the step that the shared distribution is for.</summary>
    private double Scaled(int step, double marginMw)
    {
        var impacts = impactsOfStep[step];
        double ownVariance = impacts.Variance + variances[step] - variances[impacts.Step];
        double freeMw = marginMw - impacts.ExtraMeanMw;
        return ownVariance == impacts.Variance || ownVariance <= 0
            ? freeMw
            : freeMw * Math.Sqrt(impacts.Variance / ownVariance);
    }

    private void AddLevels(int step, double marginMw, CandidateList candidates)
    {
        var impacts = impactsOfStep[step];
        double weatherProbability = plan.Calendar.WeatherAt(step).Probability;
        for (int level = 0; level < plan.Loads.LevelCount; level++)
        {
            double scaledMw = Scaled(step, marginMw + LoadBelowHighestMw(step, level));
            double risk = weatherProbability * plan.Loads.Weights[level] * impacts.RiskAbove(scaledMw);
            candidates.Add(new Candidate(step, impacts, impacts.StrengthFor(scaledMw), risk));
        }
    }

    /// <summary>
    /// The largest deficit that the fleet can cover in a step, if the outage behind it has drained the fleet for a day.
    /// </summary>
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
