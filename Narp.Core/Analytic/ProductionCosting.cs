namespace Narp.Core;

/// <summary>
/// Probabilistic production costing for the pool as one node. Units are loaded in order of cost. A plant with limited energy
/// waits for the earliest place at which it can stay within that energy, and shares that place with a thermal unit.
/// </summary>
internal sealed class ProductionCosting
{
    private readonly ImmutableArray<Unit> units;
    private readonly CostingStart start;
    private readonly List<int> waiting = [];
    private LoadCurves curves;

    public ProductionCosting(Plan plan)
    {
        (units, start) = (plan.Study.Units, new CostingStart(plan));
        (curves, Units) = (start.Curves, [.. start.Loaded]);
        foreach (int unit in start.Remaining)
        {
            if (units[unit].EnergyLimitMwh is null)
            {
                LoadThermal(unit);
            }
            else
            {
                waiting.Add(unit);
                waiting.Sort((first, second) => (FullLoadHours(second), first).CompareTo((FullLoadHours(first), second)));
            }
        }

        LoadPlantsThatFit();

        // Those still waiting run out of energy even at the end of the order, so they serve only part of what they could.
        double withheldMwh = -curves.UnservedMwh;
        foreach (int plant in waiting)
        {
            Units.Add(new Production(units[plant], Limit(plant), Math.Min(curves.HoursFor(start.ByGroup(plant)), FullLoadHours(plant))));
            withheldMwh += Limit(plant);
        }

        (UnservedMwh, LossHours) = (Math.Max(0, -withheldMwh), waiting.Count == 0 ? curves.Hours : null);
    }

    /// <summary>In loading order.</summary>
    public List<Production> Units { get; }

    public double UnservedMwh { get; }

    /// <summary>Null if a plant runs out of energy even in last place, which leaves the hours to its operator's choice.</summary>
    public double? LossHours { get; }

    public GridStep Step => start.Step;

    public IEnumerable<Problem> Warnings()
    {
        if (Step.Warning is { } coarse)
        {
            yield return coarse;
        }

        if (units.All(unit => unit.VariableCostPerMwh == 0))
        {
            yield return new("No unit has a COST, so units with profiles are loaded first and the others in the order given.");
        }

        if (LossHours is null)
        {
            yield return new("A plant runs out of energy even in last place. What it lacks is unserved, and the loss hours are left open.");
        }
    }

    private double Limit(int plant) => units[plant].EnergyLimitMwh!.Value;

    private double FullLoadHours(int plant) => Limit(plant) / Math.Max(1e-9, units[plant].NameplateMw);

    private void LoadPlantsThatFit()
    {
        while (waiting.Count > 0 && PlantsWithSpareEnergy(curves) is > 0 and int count)
        {
            // Each takes what it can in turn; one that lacks energy passes the rest on to the next.
            double owedMwh = 0;
            foreach (int plant in waiting[..count])
            {
                var full = Load(plant);
                double mwh = Math.Min(Limit(plant), full.Mwh + owedMwh);
                owedMwh += full.Mwh - mwh;
                Units.Add(full with { Mwh = mwh });
            }

            waiting.RemoveRange(0, count);
        }
    }

    /// <summary>The count of the first waiting plants that, loaded together at this place, have most energy to spare; 0 if none has any.</summary>
    private int PlantsWithSpareEnergy(LoadCurves place)
    {
        (int best, double most, double spareMwh) = (0, 0, 0);
        foreach (var (index, plant) in waiting.Index())
        {
            var next = place.After(start.ByGroup(plant));
            (spareMwh, place) = (spareMwh + Limit(plant) - (place.UnservedMwh - next.UnservedMwh), next);
            (best, most) = spareMwh >= most ? (index + 1, spareMwh) : (best, most);
        }

        return best;
    }

    private Production Load(int unit)
    {
        var (before, risks) = (curves, start.ByGroup(unit));
        curves = before.After(risks);
        return new Production(units[unit], before.UnservedMwh - curves.UnservedMwh, before.HoursFor(risks));
    }

    private void LoadThermal(int unit)
    {
        LoadPlantsThatFit();
        var (before, thermal) = (curves, Load(unit));
        int[] sharing = [.. waiting[..PlantsWithSpareEnergy(curves)]];
        waiting.RemoveRange(0, sharing.Length);
        List<Production> plants = [];
        foreach (int plant in sharing)
        {
            // The plant goes ahead of the thermal unit for the share of the time that uses its energy exactly.
            var (behind, aheadCurves) = (Load(plant), before.After(start.ByGroup(plant)));
            double aheadMwh = before.UnservedMwh - aheadCurves.UnservedMwh, extraMwh = Limit(plant) - behind.Mwh;
            double share = aheadMwh > behind.Mwh ? Math.Clamp(extraMwh / (aheadMwh - behind.Mwh), 0, 1) : 0;
            plants.Add(new Production(units[plant], Limit(plant), double.Lerp(behind.Hours, before.HoursFor(start.ByGroup(plant)), share)));
            thermal = new Production(
                units[unit],
                thermal.Mwh - extraMwh,
                double.Lerp(thermal.Hours, aheadCurves.HoursFor(start.ByGroup(unit)), share));
            before = aheadCurves;
        }

        Units.AddRange([thermal, .. plants]);
    }
}
