using Narp.Core.Model.Planning;
using Narp.Transmission.Grids;

namespace Narp.Core.Sampling.Importance;

/// <summary>The network's limits in a step in which only the named units are on forced outage.</summary>
internal sealed class PlannedLimits(Plan plan) : IUnitCapacities
{
    private readonly Dictionary<string, Series[]> capacitiesByOutage = [];
    private ImmutableArray<string> unitsOut = [];
    private Moment now;

    public double UnitMw(int unit) =>
        unitsOut.Contains(plan.Study.Units[unit].Name) ? 0 : plan.Capacities.UnitMw(unit, now);

    public void Set(Limits limits, int step, ReadOnlySpan<byte> tieStates, ImmutableArray<string> named)
    {
        now = plan.Calendar.MomentAt(step);
        unitsOut = named;
        plan.Network.SetTieLimits(limits, step, tieStates, this);
    }

    /// <summary>Each corridor's capacity, forward and then in reverse, with all ties in their first states.</summary>
    public Series[] CapacitiesMw(ImmutableArray<string> named)
    {
        string key = string.Join('\n', named);
        if (!capacitiesByOutage.TryGetValue(key, out var capacitiesMw))
        {
            capacitiesMw = FindCapacitiesMw(named);
            capacitiesByOutage.Add(key, capacitiesMw);
        }

        return capacitiesMw;
    }

    private Series[] FindCapacitiesMw(ImmutableArray<string> named)
    {
        var limits = new Limits(plan.Network.Grid);
        byte[] firstStates = new byte[plan.Ties.Length];
        Set(limits, step: 0, firstStates, named);
        double[] firstMw = [.. limits.CorridorCapacities()];
        double[]?[] byStep = new double[]?[firstMw.Length];
        for (int step = 1; !plan.Network.FollowsStatesAlone && step < plan.Calendar.StepCount; step++)
        {
            Set(limits, step, firstStates, named);
            var capacitiesMw = limits.CorridorCapacities();
            for (int limit = 0; limit < firstMw.Length; limit++)
            {
                if (capacitiesMw[limit] != firstMw[limit])
                {
                    byStep[limit] ??= [.. Enumerable.Repeat(firstMw[limit], plan.Calendar.StepCount)];
                    byStep[limit]![step] = capacitiesMw[limit];
                }
            }
        }

        return [.. byStep.Zip(firstMw, (values, mw) => values is null ? Series.Constant(mw) : Series.Adopt(values))];
    }
}
