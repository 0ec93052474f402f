using Narp.Core.Estimation.OutageTables;
using Narp.Core.Model.Planning;

namespace Narp.Core.Estimation.Analytic;

/// <summary>
/// The first stage of production costing. The "leading" units, which head the merit order and change in every step
/// (such as wind and solar), are loaded step by step. The residual load becomes load curves for the other units.
/// </summary>
internal sealed class CostingStart
{
    // A few seconds of multiplications, and curves of a few hundred MB.
    private const double AffordableWork = 4e9;
    private const double AffordableEntries = 2e7;

    private readonly Plan plan;
    private readonly UnitRisks risks;
    private readonly int[] leading;
    private readonly StepGroups groups;

    public CostingStart(Plan plan)
    {
        this.plan = plan;
        risks = new UnitRisks(plan);
        int[] order = OrderOfCost();
        leading = [.. order.TakeWhile(MayLead)];
        Remaining = order[leading.Length..];
        groups = new StepGroups(plan.Calendar, risks.VariationOfAny(Remaining));

        // The grid may round each leading unit's outage up by a step.
        var levels = Enumerable.Range(0, plan.Loads.LevelCount);
        double peakMw = Enumerable
            .Range(0, plan.Calendar.StepCount)
            .Max(step => levels.Max(level => LoadMw(step, level)));
        Step = ChooseStep(peakMw);
        Curves = LoadCurves.Empty(Step.Mw, groups.Count, peakMw + (leading.Length * Step.Mw));
        Loaded = LoadLeadingUnits();
    }

    public GridStep Step { get; }

    /// <summary>The residual load after the leading units.</summary>
    public LoadCurves Curves { get; }

    /// <summary>What the leading units give.</summary>
    public Production[] Loaded { get; }

    /// <summary>The other units, cheapest first.</summary>
    public int[] Remaining { get; }

    public UnitRisk[] ByGroup(int unit) => Array.ConvertAll(groups.Moments, moment => risks.At(unit, moment));

    private static Shortfall Unserved(OutageTable outages, double leftMw)
    {
        outages.Accumulate();
        return outages.Risk(-leftMw, OutageTable.NoOutages);
    }

    private Unit UnitAt(int unit) => plan.Study.Units[unit];

    private bool MayLead(int unit) =>
        risks.VariationOf(unit) == Variation.Stepwise && UnitAt(unit).EnergyBudgetMwh is null;

    private int[] OrderOfCost()
    {
        var units = Enumerable.Range(0, plan.Study.Units.Length);
        return [.. units.OrderBy(unit => UnitAt(unit).VariableCostPerMwh).ThenByDescending(MayLead)];
    }

    private GridStep ChooseStep(double peakMw)
    {
        Unit[] failing = [.. leading.Where(risks.CanFail).Select(UnitAt)];

        // The work and the entries with a step of 1 MW.
        double curvesMw = peakMw * groups.Count;
        double leadingWork = failing.Sum(unit => unit.NameplateMw) * plan.Calendar.StepCount * leading.Length;
        double work = (curvesMw * Remaining.Length) + leadingWork;
        double effort = Math.Max(work / AffordableWork, curvesMw / AffordableEntries);

        var sizesMw = GridStep.Sizes(failing.Concat(Remaining.Select(UnitAt)));
        return GridStep.Choose(plan.Settings.CapacityStepMw, sizesMw, stepMw => effort / stepMw);
    }

    private double LoadMw(int step, int level) =>
        Enumerable.Range(0, plan.AreaCount).Sum(area => plan.Loads.DemandMw(step, area, level));

    private Production[] LoadLeadingUnits()
    {
        var outputs = new Output[leading.Length];
        var outages = new OutageTable(Step.Mw);
        foreach (var weather in plan.Calendar.Weathers)
        {
            for (int step = weather.FirstStep; step < weather.EndStep; step++)
            {
                for (int level = 0; level < plan.Loads.LevelCount; level++)
                {
                    double hours = weather.Probability * plan.Loads.Weights[level] * plan.Calendar.StepHours;
                    Serve(new LoadSlice(step, LoadMw(step, level), hours), outages, outputs);
                }
            }
        }

        Curves.Accumulate();
        return [.. leading.Zip(outputs, (unit, output) => new Production(UnitAt(unit), output.Mwh, output.Hours))];
    }

    /// <summary>
    /// A leading unit's output is the fall in expected shortfall when it is added. The residual load goes to the
    /// curves.
    /// </summary>
    private void Serve(LoadSlice slice, OutageTable outages, Output[] outputs)
    {
        var moment = plan.Calendar.MomentAt(slice.Step);
        outages.Clear();
        double leftMw = slice.LoadMw;
        var before = Unserved(outages, leftMw);
        for (int index = 0; index < leading.Length; index++)
        {
            var unit = risks.At(leading[index], moment);
            if (unit.Mw > 0)
            {
                outages.Add(unit);
                leftMw -= unit.Mw;
                var after = Unserved(outages, leftMw);
                outputs[index].Mwh += slice.Hours * (before.ExpectedMw - after.ExpectedMw);
                outputs[index].Hours += slice.Hours * before.Probability;
                before = after;
            }
        }

        int group = groups.GroupOfStep[slice.Step];
        for (int steps = 0; steps < outages.Probabilities.Length; steps++)
        {
            Curves.Note(group, leftMw + (steps * Step.Mw), slice.Hours * outages.Probabilities[steps]);
        }
    }

    /// <summary>The load of one step at one forecast level, and the hours that it is expected to last.</summary>
    private readonly record struct LoadSlice(int Step, double LoadMw, double Hours);

    private record struct Output(double Mwh, double Hours);
}
