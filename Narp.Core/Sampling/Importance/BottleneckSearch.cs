using Narp.Core.Model;
using Narp.Core.Model.Planning;
using Narp.Transmission.Dispatching;

namespace Narp.Core.Sampling.Importance;

/// <summary>
/// Finds a system's bottlenecks. Each trial raises loads until the feasibility screen first fails. If no known
/// bottleneck explains the failure, the derivatives of the loss by each area's margin are the weights of a new one.
/// </summary>
internal sealed class BottleneckSearch(Plan plan, MarginMoments moments, NetworkProbe probe)
{
    private const int MostBottlenecks = 400;
    private const int Halvings = 12;

    /// <summary>A bottleneck explains a failure if its margin is within this many standard deviations of 0.</summary>
    private const double ExplainedDeviations = 0.25;

    /// <summary>Derivatives are taken at a load that is this share beyond the point of failure.</summary>
    private const double DepthShare = 1e-3;

    /// <summary>The finite-difference step, as a share of the loss at that load.</summary>
    private const double SlopeShare = 1e-3;

    private const double SmallestWeight = 0.02;

    private readonly List<(Bottleneck Bottleneck, (int Limit, double Weight)[] ImportLimits)> found = [];
    private readonly double[] marginMw = new double[plan.AreaCount];
    private StressTrial trial = null!;

    public List<Bottleneck> Find(IEnumerable<StressTrial> trials)
    {
        foreach (int[] group in plan.Network.Grid.Groups())
        {
            Add(Around(group, offsetMw: 0));
        }

        for (int area = 0; area < plan.AreaCount; area++)
        {
            AddOwn(area);
        }

        int mostCount = found.Count + MostBottlenecks;
        foreach (var next in trials.TakeWhile(_ => plan.Ties.Length > 0 && found.Count < mostCount))
        {
            Try(next);
        }

        return [.. found.SelectMany(known => WithDeratings(known.Bottleneck))];
    }

    private void Add(Bottleneck bottleneck) => found.Add((bottleneck, [.. bottleneck.ImportLimits(plan.Network)]));

    private Bottleneck Around(int[] areas, double offsetMw) =>
        new([.. Enumerable.Range(0, plan.AreaCount).Select(area => areas.Contains(area) ? 1.0 : 0)], offsetMw);

    private void AddOwn(int area)
    {
        if (plan.Network.Grid.TiesAt[area].Length == 0)
        {
            return;
        }

        Add(Around([area], offsetMw: 0));
        double beyondTiesMw = plan.Study.Areas[area].FlowLimitMw - plan.Network.FirstTiesMw(area);
        if (beyondTiesMw < 0)
        {
            Add(Around([area], beyondTiesMw));
        }
    }

    private IEnumerable<Bottleneck> WithDeratings(Bottleneck bottleneck)
    {
        yield return bottleneck;
        foreach (var rule in plan.Study.DeratingRules)
        {
            int tie = Array.FindIndex(plan.Ties, other => other.Number == rule.TieNumber);
            if (bottleneck.TransferGain(plan.Network.Grid.From[tie], plan.Network.Grid.To[tie]) != 0)
            {
                yield return bottleneck with
                {
                    UnitsOut = rule.Units,
                };
            }
        }
    }

    private void Try(StressTrial next)
    {
        trial = next;
        probe.MoveTo(trial);
        double share = FirstFailingShare();
        Stress(share);
        if (found.Exists(known => Explains(known.Bottleneck, known.ImportLimits)))
        {
            return;
        }

        Stress(share + DepthShare);
        try
        {
            AddFromSlopes();
        }
        catch (DispatchException)
        {
            // The trial is artificial, and importance sampling stays unbiased without this bottleneck.
        }
    }

    /// <summary>Sets the margins with the stressed areas' loads raised by a share. Below 0, all loads fall.</summary>
    private void Stress(double share)
    {
        for (int area = 0; area < plan.AreaCount; area++)
        {
            bool changes = trial.IsStressed[area] || share < 0;
            marginMw[area] = trial.MarginMw[area] - (changes ? share * probe.LoadMw[area] : 0);
        }
    }

    /// <summary>Bisects for the change in load, from -100% to +100%, at which the feasibility screen fails.</summary>
    private double FirstFailingShare()
    {
        double served = -1;
        double failing = 1;
        for (int halving = 0; halving < Halvings; halving++)
        {
            double share = (served + failing) / 2;
            Stress(share);
            if (probe.PassesScreen(marginMw))
            {
                served = share;
            }
            else
            {
                failing = share;
            }
        }

        return failing;
    }

    private double ShortfallMw(Bottleneck bottleneck, (int Limit, double Weight)[] imports)
    {
        double mw = -bottleneck.WeightedSum(marginMw) - bottleneck.OffsetMw;
        foreach (var (limit, weight) in imports)
        {
            mw -= weight * probe.CapacitiesMw[limit];
        }

        return mw;
    }

    private bool Explains(Bottleneck bottleneck, (int Limit, double Weight)[] imports)
    {
        double shortfallMw = ShortfallMw(bottleneck, imports);
        double variance = 0;
        for (int area = 0; shortfallMw < 0 && area < plan.AreaCount; area++)
        {
            variance +=
                bottleneck.AreaWeights[area] * bottleneck.AreaWeights[area] * moments.Variance[area][trial.Step];
        }

        return shortfallMw >= -ExplainedDeviations * Math.Sqrt(variance);
    }

    private void AddFromSlopes()
    {
        double lossMw = probe.LossMw(marginMw);
        if (lossMw <= Loss.SmallestMw)
        {
            return;
        }

        double stepMw = SlopeShare * lossMw;
        double[] weights = new double[plan.AreaCount];
        for (int area = 0; area < plan.AreaCount; area++)
        {
            marginMw[area] -= stepMw;
            double slope = (probe.LossMw(marginMw) - lossMw) / stepMw;
            marginMw[area] += stepMw;
            weights[area] = slope < SmallestWeight ? 0 : slope;
        }

        var withoutOffset = new Bottleneck(weights, OffsetMw: 0);
        Add(
            withoutOffset with
            {
                OffsetMw = ShortfallMw(withoutOffset, [.. withoutOffset.ImportLimits(plan.Network)]) - lossMw,
            }
        );
    }
}
