using MathNet.Numerics.Distributions;
using Narp.Core.Planning;
using Narp.Core.Sampling;
using Narp.Core.Steps;
using Narp.Transmission.Arrays;
using Narp.Transmission.Dispatching;

namespace Narp.Core.Focusing;

/// <summary>
/// Finds a system's bottlenecks. Each trial takes a tight step with random outages, and raises all loads until the
/// network first fails. If no known bottleneck explains that, the slopes of the loss give a new one.
/// </summary>
internal sealed class BottleneckSearch(Plan plan, AreaOutlook outlook, NetworkProbe probe)
{
    private const int TrialsPerArea = 24;
    private const int MostBottlenecks = 400;

    /// <summary>Trials draw from this many of each place's tightest days.</summary>
    private const int TightDays = 12;

    /// <summary>Outages spread this much wider than they do by nature, so that rarer bottlenecks show too.</summary>
    private const double Widening = 1.5;

    /// <summary>The share of trials with a tie out of its first state, and of those with a further one.</summary>
    private const double TieOutageShare = 0.3;

    private const int Halvings = 12;

    /// <summary>A bottleneck explains a failure if it is this near it, in standard deviations of its outages.</summary>
    private const double ExplainedDeviations = 0.25;

    /// <summary>Slopes are measured this far into a failure, as a share of the load.</summary>
    private const double DepthShare = 1e-3;

    /// <summary>They are measured over this share of the loss there.</summary>
    private const double SlopeShare = 1e-3;

    private const double SmallestWeight = 0.02;

    private readonly List<Bottleneck> found = [];
    private readonly byte[] tieStates = new byte[plan.Ties.Length];
    private readonly double[] drawnMw = new double[plan.AreaCount];
    private readonly double[] marginMw = new double[plan.AreaCount];
    private readonly int[] failingTies =
    [
        .. Enumerable.Range(0, plan.Ties.Length).Where(tie => plan.Ties[tie].CanFail),
    ];

    // The focus is the same for every seed.
    private CounterRandom random = new(key: 0, year: 0);

    public List<Bottleneck> Find()
    {
        found.AddRange(plan.Network.Grid.Groups().Select(group => Around(group, roomMw: 0)));
        if (plan.Ties.Length == 0)
        {
            return found;
        }

        var joined = Enumerable.Range(0, plan.AreaCount).Where(area => plan.Network.Grid.TiesAt[area].Length > 0);
        found.AddRange(joined.Select(area => Around([area], plan.Network.FirstImportMw(area))));
        int[][] tightSteps = [.. Enumerable.Range(0, plan.Pool + 1).Select(TightStepsOf)];
        int mostCount = found.Count + MostBottlenecks;
        for (int trial = 0; trial < TrialsPerArea * (plan.Pool + 1) && found.Count < mostCount; trial++)
        {
            int[] steps = tightSteps[trial % 2 == 0 ? plan.Pool : Pick(plan.AreaCount)];
            Try(steps[Pick(steps.Length)]);
        }

        return found;
    }

    private int Pick(int count) => (int)(random.NextUniform() * count);

    private Bottleneck Around(int[] areas, double roomMw) =>
        new([.. Enumerable.Range(0, plan.AreaCount).Select(area => areas.Contains(area) ? 1.0 : 0)], roomMw);

    private int[] TightStepsOf(int place)
    {
        double[] meanMw = place == plan.Pool ? PoolMeansMw() : outlook.MeanMw[place];
        int TightestOf(Day day)
        {
            int tightest = day.FirstStep;
            for (int step = day.FirstStep; step < day.EndStep; step++)
            {
                tightest = meanMw[step] < meanMw[tightest] ? step : tightest;
            }

            return tightest;
        }

        return [.. plan.Calendar.Days.Select(TightestOf).OrderBy(step => meanMw[step]).Take(TightDays)];
    }

    private double[] PoolMeansMw()
    {
        double[] sumsMw = new double[plan.Calendar.StepCount];
        foreach (double[] meanMw in outlook.MeanMw)
        {
            RowOperations.AddMultiple(sumsMw, meanMw, 1);
        }

        return sumsMw;
    }

    private void Try(int step)
    {
        Draw(step);
        double share = FirstFailingShare();
        Stress(share);
        if (found.Exists(bottleneck => Explains(bottleneck, step)))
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
            // These margins are made up, and the focus can do without them.
        }
    }

    private void Draw(int step)
    {
        Array.Clear(tieStates);
        while (failingTies.Length > 0 && random.NextUniform() < TieOutageShare)
        {
            int tie = failingTies[Pick(failingTies.Length)];
            tieStates[tie] = (byte)(1 + Pick(plan.Ties[tie].States.Length - 1));
        }

        probe.MoveTo(step, tieStates);
        for (int area = 0; area < plan.AreaCount; area++)
        {
            double score = Normal.InvCDF(0, 1, random.NextUniform());
            double spreadMw = Widening * Math.Sqrt(outlook.Variance[area][step]) * score;
            drawnMw[area] = outlook.MeanMw[area][step] + outlook.FleetMw[area] - spreadMw;
        }
    }

    /// <summary>Sets the margins for loads that are higher by a share.</summary>
    private void Stress(double share)
    {
        for (int area = 0; area < plan.AreaCount; area++)
        {
            marginMw[area] = drawnMw[area] - (share * probe.LoadMw[area]);
        }
    }

    /// <summary>From no load to twice the load.</summary>
    private double FirstFailingShare()
    {
        double served = -1;
        double failing = 1;
        for (int halving = 0; halving < Halvings; halving++)
        {
            double share = (served + failing) / 2;
            Stress(share);
            if (probe.PlainlyServes(marginMw))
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

    private double ShortfallMw(Bottleneck bottleneck)
    {
        double mw = -bottleneck.Weigh(marginMw) - bottleneck.RoomMw;
        for (int tie = 0; tie < tieStates.Length; tie++)
        {
            mw += tieStates[tie] == 0 ? 0 : bottleneck.HarmMw(plan.Network, tie, tieStates[tie]);
        }

        return mw;
    }

    private bool Explains(Bottleneck bottleneck, int step)
    {
        double shortfallMw = ShortfallMw(bottleneck);
        double variance = 0;
        for (int area = 0; shortfallMw < 0 && area < plan.AreaCount; area++)
        {
            variance += bottleneck.AreaWeights[area] * bottleneck.AreaWeights[area] * outlook.Variance[area][step];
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

        var withoutRoom = new Bottleneck(weights, RoomMw: 0);
        found.Add(withoutRoom with { RoomMw = ShortfallMw(withoutRoom) - lossMw });
    }
}
