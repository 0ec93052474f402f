using Narp.Core.Dispatch.State;
using Narp.Core.Model.Planning;

namespace Narp.Core.Dispatch.Stepwise;

/// <summary>What the threads share for dispatching a fleet step by step.</summary>
internal sealed record FleetPlan
{
    private readonly int[] nextChange;

    public FleetPlan(Plan plan)
    {
        var study = plan.Study;
        Fleet = new Fleet(plan, FleetMember.Of(plan));
        Conventions = Conventions.Of(plan);

        // A limited unit's capacity may fall to 0, so the cost bands must allow for a store with no discharge power.
        Store[] limited = [.. plan.Devices.LimitedUnits.Select(unit => AsStore(study.Units[unit]))];
        var longest = Conventions.LongestTimes([
            .. study.Stores,
            .. limited.Select(store => store with { DischargeMw = 0 }),
        ]);
        Costs = new CostBands(plan, longest, Conventions.GapBetweenKinds);
        StoreRanks = Conventions.Ranks([.. study.Stores, .. limited]);
        int[] responseRanks = Conventions.Ranks(study.DemandResponses);
        ResponseTieBreaks = Array.ConvertAll(responseRanks, rank => Conventions.TieBreak(rank, responseRanks.Length));
        nextChange = FindChanges(plan);
    }

    public Fleet Fleet { get; init; }

    public Conventions Conventions { get; }

    public CostBands Costs { get; }

    /// <summary>The tie-break ranks of the stores, and then of the limited units.</summary>
    public int[] StoreRanks { get; init; }

    /// <summary>The small cost by which each demand response's offers differ from equal ones.</summary>
    public double[] ResponseTieBreaks { get; init; }

    /// <summary>The first step from this one on in which a store's capacity or carryover efficiency changes.</summary>
    public int NextChange(int step) => nextChange[step];

    /// <summary>The store that stands for a limited unit in cost bands and ranks.</summary>
    public static Store AsStore(Unit unit) =>
        new(unit.Name, unit.Area, unit.NameplateMw, unit.EnergyBudgetMwh!)
        {
            ForcedOutageRate = unit.ForcedOutageRate,
            InjectionMw = unit.Profile,
        };

    private static int[] FindChanges(Plan plan)
    {
        var stores = plan.Study.Stores;
        Series[] all =
        [
            .. stores.Select(store => store.EnergyMwh),
            .. stores.Select(store => store.CarryoverEfficiency),
        ];
        var varying = Array.FindAll(all, series => series.Varies);
        int[] next = new int[plan.Calendar.StepCount + 1];
        next[^1] = int.MaxValue;
        for (int step = next.Length - 2; step >= 0; step--)
        {
            bool changes = step > 0 && AnyChanges(varying, step);
            next[step] = changes ? step : next[step + 1];
        }

        return next;
    }

    private static bool AnyChanges(Series[] all, int step)
    {
        foreach (var series in all)
        {
            if (series[step] != series[step - 1])
            {
                return true;
            }
        }

        return false;
    }
}
