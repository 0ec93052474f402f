using MathNet.Numerics.Distributions;
using Narp.Core.Model.Planning;
using Narp.Transmission.Arrays;

namespace Narp.Core.Sampling.Importance;

/// <summary>An artificial state of the system, from which loads are raised until the network fails.</summary>
/// <param name="MarginMw">By area, with the fleet and the emergency steps at full power.</param>
/// <param name="IsStressed">By area: whether its load is raised.</param>
internal sealed record StressTrial(
    int Step,
    byte[] TieStates,
    ImmutableArray<string> UnitsOut,
    double[] MarginMw,
    bool[] IsStressed
);

/// <summary>Draws stress trials that together cover the likely ways for the network to fail.</summary>
internal sealed class StressTrials(Plan plan, MarginMoments moments, PlannedLimits limits)
{
    private const int TrialsPerArea = 24;

    /// <summary>For each limit that varies by step, and for each derating rule.</summary>
    private const int TrialsPerWeakness = 8;

    /// <summary>Trials use this many of the days with the lowest mean margin, of each area and of the pool.</summary>
    private const int TightDays = 12;

    /// <summary>The true standard deviation of outages is multiplied by this, so that rarer bottlenecks show.</summary>
    private const double Widening = 1.5;

    /// <summary>The probability that a trial has a tie outage, and after each one that it has another.</summary>
    private const double TieOutageShare = 0.3;

    /// <summary>The share of trials that stress only an area and its neighbours.</summary>
    private const double LocalShare = 0.25;

    private readonly int[] failingTies =
    [
        .. Enumerable.Range(0, plan.Ties.Length).Where(tie => plan.Ties[tie].CanFail),
    ];

    // A fixed key makes the design the same for every seed.
    private CounterRandom random = new(key: 0, year: 0);

    public IEnumerable<StressTrial> All()
    {
        double[] poolMw = PoolMeansMw();
        int[][] tightSteps = [.. moments.MeanMw.Append(poolMw).Select(TightSteps)];
        foreach (var (steps, unitsOut) in Weaknesses(poolMw, tightSteps[plan.Pool]))
        {
            for (int trial = 0; trial < TrialsPerWeakness; trial++)
            {
                yield return Draw(steps, unitsOut);
            }
        }

        for (int trial = 0; trial < TrialsPerArea * (plan.Pool + 1); trial++)
        {
            yield return Draw(tightSteps[trial % 2 == 0 ? plan.Pool : Pick(plan.AreaCount)], unitsOut: []);
        }
    }

    private IEnumerable<(int[] Steps, ImmutableArray<string> UnitsOut)> Weaknesses(double[] poolMw, int[] tightSteps)
    {
        foreach (var capacityMw in limits.CapacitiesMw([]).Where(series => series.Varies))
        {
            var lowest = Enumerable.Range(0, poolMw.Length).Where(step => capacityMw[step] == capacityMw.Min);
            yield return ([lowest.MinBy(step => poolMw[step])], []);
        }

        foreach (var rule in plan.Study.DeratingRules)
        {
            yield return (tightSteps, rule.Units);
        }
    }

    private int Pick(int count) => (int)(random.NextUniform() * count);

    private int[] TightSteps(double[] meanMw)
    {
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
        foreach (double[] meanMw in moments.MeanMw)
        {
            RowOperations.AddMultiple(sumsMw, meanMw, 1);
        }

        return sumsMw;
    }

    private StressTrial Draw(int[] steps, ImmutableArray<string> unitsOut)
    {
        int step = steps[Pick(steps.Length)];
        byte[] tieStates = new byte[plan.Ties.Length];
        while (failingTies.Length > 0 && random.NextUniform() < TieOutageShare)
        {
            int tie = failingTies[Pick(failingTies.Length)];
            tieStates[tie] = (byte)(1 + Pick(plan.Ties[tie].States.Length - 1));
        }

        double[] marginMw = new double[plan.AreaCount];
        for (int area = 0; area < marginMw.Length; area++)
        {
            double score = Normal.InvCDF(0, 1, random.NextUniform());
            double spreadMw = Widening * Math.Sqrt(moments.Variance[area][step]) * score;
            marginMw[area] = moments.MeanMw[area][step] + moments.FleetMw[area] + moments.EmergencyMw[area] - spreadMw;
        }

        return new StressTrial(step, tieStates, unitsOut, marginMw, DrawStressedAreas());
    }

    private bool[] DrawStressedAreas()
    {
        bool[] isStressed = new bool[plan.AreaCount];
        Array.Fill(isStressed, random.NextUniform() > LocalShare);
        int centre = Pick(plan.AreaCount);
        isStressed[centre] = true;
        foreach (int tie in plan.Network.Grid.TiesAt[centre])
        {
            isStressed[plan.Network.Grid.OtherEnd(tie, centre)] = true;
        }

        return isStressed;
    }
}
