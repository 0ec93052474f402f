using Narp.Core.OutageTables;
using Narp.Core.Planning;
using Narp.Core.Sampling;

namespace Narp.Core.Analytic;

/// <summary>The chance of a loss and the unserved energy in each step of the timeline, weighted over forecast levels.</summary>
internal sealed record StepRisks(double[] Chance, double[] Mwh);

/// <summary>
/// Exact indices for the pool as one node and for each area alone. Units are convolved once if they never change, once a
/// week if only seasons and maintenance change them, and otherwise in every step.
/// </summary>
internal sealed class Convolution
{
    // A few seconds of multiplications, and tables of some tens of MB.
    private const double MostWork = 1e10;
    private const double MostEntries = 4e6;

    private readonly Plan plan;
    private readonly OutageChain[] chains;

    public Convolution(Plan plan)
    {
        this.plan = plan;
        chains = OutageChain.All(plan);
        Step = ChooseStep();
    }

    public GridStep Step { get; }

    public StepRisks Risks(int place)
    {
        var (steady, weekly, stepwise) = Classify(place);
        var risks = new StepRisks(new double[plan.Calendar.StepCount], new double[plan.Calendar.StepCount]);
        OutageTable always = new(Step.Mw);
        OutageTable thisWeek = new(Step.Mw);
        OutageTable now = new(Step.Mw);
        Array.ForEach(steady, unit => always.Add(UnitRisk.Of(plan, chains, unit, default)));
        UnitRisk[] weekUnits = new UnitRisk[weekly.Length];
        UnitRisk[] stepUnits = new UnitRisk[stepwise.Length];
        for (int step = 0; step < plan.Calendar.StepCount; step++)
        {
            var moment = plan.Calendar.MomentAt(step);
            if (step == plan.Calendar.DayAt(step).FirstStep && (Changed(weekUnits, weekly, moment) || step == 0))
            {
                thisWeek.CopyFrom(always);
                Array.ForEach(weekUnits, thisWeek.Add);
                thisWeek.Accumulate();
            }

            if (Changed(stepUnits, stepwise, moment))
            {
                now.Clear();
                Array.ForEach(stepUnits, now.Add);
            }

            AddLevels(risks, place, moment, (thisWeek, now));
        }

        return risks;
    }

    /// <summary>A place's outage table and planned capacity in the step of its highest load.</summary>
    public (OutageTable Table, double CapacityMw) TableAtPeak(int place)
    {
        int step = Enumerable
            .Range(0, plan.Calendar.StepCount)
            .MaxBy(step => plan.AreasOf(place).Sum(area => plan.Loads.BaseMw(step, area)));
        var table = new OutageTable(Step.Mw);
        var moment = plan.Calendar.MomentAt(step);
        foreach (int unit in UnitsOf(place))
        {
            table.Add(UnitRisk.Of(plan, chains, unit, moment));
        }

        table.Accumulate();
        return (table, plan.AreasOf(place).Sum(area => plan.Capacities.AreaMw(area, moment)));
    }

    private GridStep ChooseStep()
    {
        var (steady, weekly, stepwise) = Classify(plan.Pool);
        int[] failing = [.. steady, .. weekly, .. stepwise];
        double Mw(int unit) => plan.Study.Units[unit].NameplateMw;

        // Negligible probabilities are dropped, so the table of many units is far shorter than their capacity.
        double totalMw = failing.Sum(Mw);
        double meanOutageMw = failing.Sum(unit => Mw(unit) * (1 - chains[unit].Probability(0).Min));
        double tableMw = Math.Min(
            totalMw,
            meanOutageMw + (0.1 * totalMw) + (40 * failing.Select(Mw).DefaultIfEmpty().Max())
        );
        double work =
            (tableMw * (steady.Length + (((plan.Calendar.Days.Length / 7.0) + 1) * weekly.Length)))
            + (stepwise.Sum(Mw) * plan.Calendar.StepCount * (stepwise.Length + plan.Loads.LevelCount));
        var sizes = GridStep.Sizes(failing.Select(unit => plan.Study.Units[unit]));
        return GridStep.Choose(plan.Settings.CapacityStepMw, sizes, step =>
            Math.Max(work / MostWork, tableMw / MostEntries) / step
        );
    }

    private IEnumerable<int> UnitsOf(int place) =>
        plan.AreasOf(place).SelectMany(area => plan.Devices.UnitsOfArea[area]);

    private (int[] Steady, int[] Weekly, int[] Stepwise) Classify(int place)
    {
        var kinds = UnitsOf(place)
            .Where(unit => !chains[unit].NeverFails)
            .ToLookup(unit =>
                chains[unit].Varies || plan.Capacities.HasProfile(unit) ? 2
                : plan.Capacities.IsSteady(unit) ? 0
                : 1
            );
        return ([.. kinds[0]], [.. kinds[1]], [.. kinds[2]]);
    }

    private bool Changed(UnitRisk[] latest, int[] units, Moment moment)
    {
        bool changed = false;
        for (int index = 0; index < units.Length; index++)
        {
            var risk = UnitRisk.Of(plan, chains, units[index], moment);
            changed = changed || risk != latest[index];
            latest[index] = risk;
        }

        return changed;
    }

    private void AddLevels(StepRisks risks, int place, Moment moment, (OutageTable Week, OutageTable Step) tables)
    {
        var (first, end) = place == plan.Pool ? (0, plan.AreaCount) : (place, place + 1);
        for (int level = 0; level < plan.Loads.LevelCount; level++)
        {
            double marginMw = 0;
            for (int area = first; area < end; area++)
            {
                marginMw += plan.Capacities.AreaMw(area, moment) - plan.Loads.Mw(moment.Step, area, level);
            }

            var (chance, mw) = tables.Week.Risk(marginMw, tables.Step.Probabilities);
            risks.Chance[moment.Step] += plan.Loads.Weights[level] * chance;
            risks.Mwh[moment.Step] += plan.Loads.Weights[level] * mw * plan.Calendar.StepHours;
        }
    }
}
