using Narp.Core.OutageTables;
using Narp.Core.Planning;
using Narp.Core.Sampling;

namespace Narp.Core.Analytic;

/// <summary>
/// The start of production costing. Units that change in every step and lead the order, such as wind and solar, are loaded
/// step by step. What they leave is gathered into load curves for the rest.
/// </summary>
internal sealed class CostingStart
{
    // A few seconds of multiplications, and curves of a few hundred MB.
    private const double MostWork = 4e9;
    private const double MostEntries = 2e7;

    private readonly Plan plan;
    private readonly OutageChain[] chains;
    private readonly int[] leading;
    private readonly int[] groupOfStep;
    private readonly Moment[] groups;

    public CostingStart(Plan plan)
    {
        this.plan = plan;
        chains = OutageChain.All(plan);
        var units = plan.Study.Units;
        bool Varies(int unit) => plan.Capacities.HasProfile(unit) || chains[unit].Varies;
        bool MayLead(int unit) => Varies(unit) && units[unit].EnergyLimitMwh is null;
        int[] order =
        [
            .. Enumerable
                .Range(0, units.Length)
                .OrderBy(unit => units[unit].VariableCostPerMwh)
                .ThenByDescending(MayLead),
        ];
        leading = [.. order.TakeWhile(MayLead)];
        Remaining = order[leading.Length..];
        bool stepwise = Remaining.Any(Varies);
        bool steady = Remaining.All(plan.Capacities.IsSteady) && !stepwise;
        Moment GroupOf(Moment moment) =>
            stepwise ? moment
            : steady ? default
            : moment with { Step = 0 };
        Moment[] moments =
        [
            .. Enumerable.Range(0, plan.Calendar.StepCount).Select(step => GroupOf(plan.Calendar.MomentAt(step))),
        ];
        groups = [.. moments.Distinct()];
        var indexes = groups.Index().ToDictionary(group => group.Item, group => group.Index);
        groupOfStep = Array.ConvertAll(moments, moment => indexes[moment]);
        double peakMw = Enumerable.Range(0, moments.Length).Max(step => LoadMw(step, 0));
        Step = ChooseStep(peakMw);
        Curves = LoadCurves.Empty(Step.Mw, groups.Length, peakMw + (leading.Length * Step.Mw));
        Loaded = LoadLeadingUnits();
    }

    public GridStep Step { get; }

    public LoadCurves Curves { get; }

    public Production[] Loaded { get; }

    /// <summary>The other units, cheapest first.</summary>
    public int[] Remaining { get; }

    public UnitRisk[] ByGroup(int unit) => Array.ConvertAll(groups, moment => UnitRisk.Of(plan, chains, unit, moment));

    private GridStep ChooseStep(double peakMw)
    {
        Unit[] failing = [.. leading.Where(unit => !chains[unit].NeverFails).Select(unit => plan.Study.Units[unit])];
        double curvesMw = peakMw * groups.Length;
        double work =
            (curvesMw * Remaining.Length)
            + (failing.Sum(unit => unit.NameplateMw) * groupOfStep.Length * leading.Length);
        var sizes = GridStep.Sizes(failing.Concat(Remaining.Select(unit => plan.Study.Units[unit])));
        return GridStep.Choose(plan.Settings.CapacityStepMw, sizes, step =>
            Math.Max(work / MostWork, curvesMw / MostEntries) / step
        );
    }

    private double LoadMw(int step, int level) =>
        Enumerable.Range(0, plan.AreaCount).Sum(area => plan.Loads.Mw(step, area, level));

    private Production[] LoadLeadingUnits()
    {
        var totals = new (double Mwh, double Hours)[leading.Length];
        var outages = new OutageTable(Step.Mw);
        foreach (var weather in plan.Calendar.Weathers)
        {
            for (int step = weather.FirstStep; step < weather.EndStep; step++)
            {
                for (int level = 0; level < plan.Loads.LevelCount; level++)
                {
                    LoadStep(
                        (
                            step,
                            LoadMw(step, level),
                            weather.Probability * plan.Loads.Weights[level] * plan.Calendar.StepHours
                        ),
                        outages,
                        totals
                    );
                }
            }
        }

        Curves.Accumulate();
        return
        [
            .. leading.Zip(totals, (unit, total) => new Production(plan.Study.Units[unit], total.Mwh, total.Hours)),
        ];
    }

    private void LoadStep(
        (int Step, double LoadMw, double Hours) slice,
        OutageTable outages,
        (double Mwh, double Hours)[] totals
    )
    {
        outages.Clear();
        double leftMw = slice.LoadMw;
        var before = Unserved(outages, leftMw);
        for (int index = 0; index < leading.Length; index++)
        {
            if (UnitRisk.Of(plan, chains, leading[index], plan.Calendar.MomentAt(slice.Step)) is { Mw: > 0 } unit)
            {
                outages.Add(unit);
                var after = Unserved(outages, leftMw -= unit.Mw);
                totals[index] = (
                    totals[index].Mwh + (slice.Hours * (before.Mw - after.Mw)),
                    totals[index].Hours + (slice.Hours * before.Chance)
                );
                before = after;
            }
        }

        for (int steps = 0; steps < outages.Probabilities.Length; steps++)
        {
            Curves.Note(
                groupOfStep[slice.Step],
                leftMw + (steps * Step.Mw),
                slice.Hours * outages.Probabilities[steps]
            );
        }
    }

    private static (double Chance, double Mw) Unserved(OutageTable outages, double leftMw)
    {
        outages.Accumulate();
        return outages.Risk(-leftMw, [1]);
    }
}
