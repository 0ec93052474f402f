using Narp.Core.Estimation.Analytic;
using Narp.Core.Estimation.OutageTables;
using Narp.Core.Model.Planning;

namespace Narp.Core;

/// <summary>
/// Probabilistic production costing for the pool as one node. Units are loaded in merit order, and each serves all it
/// can of the load that cheaper units leave, which is least cost. An energy-limited plant is deferred until so little
/// load is left that its energy suffices. It then shares that position in the order with the unit being loaded.
/// </summary>
public sealed class ProductionCosting
{
    private readonly Plan plan;
    private readonly CostingStart start;
    private readonly List<WaitingPlant> waiting = [];
    private readonly List<Production> loaded;
    private LoadCurves curves;

    /// <summary>Whatever its settings say, the study is taken under modern rules and by convolution.</summary>
    /// <exception cref="StudyException">The study is not valid.</exception>
    public ProductionCosting(Study study)
    {
        var exact = SettingOverrides.None.With(Setting.Rules, Rules.Modern).With(Setting.Method, Method.Convolution);
        Study = new CheckedStudy(study, exact);
        plan = Study.Plan;
        start = new CostingStart(plan);
        curves = start.Curves;
        loaded = [.. start.Loaded];
        foreach (int unit in start.Remaining)
        {
            TakeTurn(WithLimitOfHorizon(plan.Study.Units[unit]), start.ByGroup(unit));
        }

        LoadWaitingPlants();
        UnservedMwh = Math.Max(0, curves.UnservedMwh - waiting.Sum(plant => plant.Mwh));
        LossHours = waiting.Count == 0 ? curves.Hours : null;
    }

    public CheckedStudy Study { get; }

    /// <summary>In loading order.</summary>
    public IReadOnlyList<Production> Units => loaded;

    public double TotalCost => loaded.Sum(unit => unit.Cost);

    public double OutputMwh => loaded.Sum(unit => unit.Mwh);

    public double UnservedMwh { get; }

    /// <summary>
    /// Null if a plant runs out of energy even when loaded last: the hours then depend on how it is operated.
    /// </summary>
    public double? LossHours { get; }

    /// <summary>The MW increment to which capacity was discretised.</summary>
    public double CapacityStepMw => start.Step.Mw;

    /// <summary>The study's warnings, followed by those of the costing.</summary>
    public ImmutableArray<Problem> Warnings => [.. FindWarnings()];

    /// <summary>The unit with one energy limit: the sum of its periods' limits, averaged over weather years.</summary>
    private Unit WithLimitOfHorizon(Unit unit)
    {
        if (unit is { LimitPeriod: LimitPeriod.Horizon, EnergyLimitProfileMwh: null })
        {
            return unit;
        }

        var calendar = plan.Calendar;
        double mwh = 0;
        for (int step = 0; step < calendar.StepCount; step = calendar.PeriodAround(step, unit.LimitPeriod).EndStep)
        {
            mwh += calendar.WeatherAt(step).Probability * unit.EnergyBudgetMwh![step];
        }

        return unit with
        {
            EnergyLimitMwh = mwh,
            EnergyLimitProfileMwh = null,
            LimitPeriod = LimitPeriod.Horizon,
        };
    }

    private IEnumerable<Problem> FindWarnings()
    {
        // Costing does apply energy limits, so the warning that they are ignored is dropped.
        var own = plan.Warnings.Where(warning => warning.Subject?.Field != nameof(Unit.EnergyLimitMwh));
        foreach (var warning in own.Where(warning => warning.Subject?.List != nameof(plan.Study.EmergencySteps)))
        {
            yield return warning;
        }

        if (plan.Study.Units.Any(unit => unit.LimitPeriod != LimitPeriod.Horizon))
        {
            yield return new Problem(
                "Costing adds a unit's limits of all periods up, and lets it move energy between them."
            )
            {
                IsSerious = true,
            };
        }

        if (!plan.Study.EmergencySteps.IsEmpty || plan.Study.HoldsReserve)
        {
            yield return new Problem("Costing leaves out emergency steps and held reserve.");
        }

        if (start.Step.Warning is { } coarse)
        {
            yield return coarse;
        }

        if (plan.Study.Units.All(unit => unit.VariableCostPerMwh == 0))
        {
            yield return new Problem(
                "No unit has a COST, so units with profiles are loaded first and the others in the order given."
            );
        }

        if (LossHours is null)
        {
            yield return new Problem(
                "A plant runs out of energy even in last place. "
                    + "What it lacks is unserved, and the loss hours are left open."
            );
        }
    }

    private void TakeTurn(Unit unit, UnitRisk[] byGroup)
    {
        var own = new WaitingPlant(unit, byGroup);
        waiting.Add(own);
        var group = SpareEnergy.Find(curves, waiting);
        var before = curves;
        curves = before.AfterAll(group);
        waiting.RemoveAll(group.Contains);
        if (group.Contains(own))
        {
            double othersMwh = group.Where(plant => plant != own).Sum(plant => plant.Mwh);
            own.Mwh = Math.Clamp(before.UnservedMwh - curves.UnservedMwh - othersMwh, 0, own.LimitMwh);
        }

        foreach (var plant in group)
        {
            var afterOthers = before.AfterAll(group.Where(other => other != plant));
            loaded.Add(new Production(plant.Unit, plant.Mwh, Hours(plant, before, afterOthers)));
        }
    }

    // These plants run out of energy even when loaded last, so each gives exactly its limit.
    private void LoadWaitingPlants()
    {
        foreach (var plant in waiting)
        {
            double hours = Math.Min(curves.HoursFor(plant.ByGroup), plant.Mwh / plant.Unit.NameplateMw);
            loaded.Add(new Production(plant.Unit, plant.Mwh, hours));
        }
    }

    /// <summary>
    /// A plant's hours of operation, interpolated between being loaded first and last in its group, in the proportion
    /// that gives its energy.
    /// </summary>
    private double Hours(WaitingPlant plant, LoadCurves ahead, LoadCurves behind)
    {
        if (ahead == behind)
        {
            return ahead.HoursFor(plant.ByGroup);
        }

        double aheadMwh = ahead.UnservedMwh - ahead.After(plant.ByGroup).UnservedMwh;
        double behindMwh = behind.UnservedMwh - curves.UnservedMwh;
        double share = aheadMwh > behindMwh ? Math.Clamp((plant.Mwh - behindMwh) / (aheadMwh - behindMwh), 0, 1) : 0;
        return double.Lerp(behind.HoursFor(plant.ByGroup), ahead.HoursFor(plant.ByGroup), share);
    }
}
