using Narp.Core.Estimation.LossDays;
using Narp.Core.Estimation.OutageTables;
using Narp.Core.Model;
using Narp.Core.Model.Planning;

namespace Narp.Core.Estimation.Analytic;

/// <summary>The loss probability and the unserved energy in each step, weighted over forecast levels.</summary>
internal sealed record StepRisks(double[] Probability, double[] Mwh, DailyRisk Days);

/// <summary>A place's outage table and planned capacity in the step of its highest load.</summary>
internal sealed record PeakOutages(OutageTable Table, double CapacityMw);

/// <summary>
/// Exact indices for the pool as one node and for each area alone. Units are convolved once if they never change, once
/// a week if only seasons and maintenance change them, and otherwise in every step.
/// </summary>
internal sealed class Convolution
{
    // A few seconds of multiplications, and tables of some tens of MB.
    private const double AffordableWork = 1e10;
    private const double AffordableEntries = 4e6;

    // Negligible probabilities are dropped, so a table of many units is far shorter than their capacity. Its length is
    // estimated as the mean outage, plus this share of the capacity, plus this many times the largest unit.
    private const double TailShareOfCapacity = 0.1;
    private const double TailLargestUnits = 40;

    private const double DaysPerWeek = 7;

    private readonly Plan plan;
    private readonly UnitRisks unitRisks;

    public Convolution(Plan plan)
    {
        this.plan = plan;
        unitRisks = new UnitRisks(plan);
        Step = ChooseStep();
    }

    public GridStep Step { get; }

    /// <summary>The use of each emergency step in order, and last the loss that remains.</summary>
    public StepRisks[] Risks(int place)
    {
        var units = FailingUnitsOf(place);
        int steps = plan.Calendar.StepCount;
        StepRisks[] risks =
        [
            .. Enumerable
                .Range(0, plan.Emergency.Names.Length + 1)
                .Select(_ => new StepRisks(new double[steps], new double[steps], new DailyRisk(plan))),
        ];
        var steadyTable = TableOf(units.Steady, default);
        var weekTable = new OutageTable(Step.Mw);
        var stepTable = new OutageTable(Step.Mw);
        var weekly = new UnitRisk[units.Weekly.Length];
        var stepwise = new UnitRisk[units.Stepwise.Length];
        for (int step = 0; step < plan.Calendar.StepCount; step++)
        {
            // A table is rebuilt only when its units' risks change. Weekly units can change only at a day's start.
            var moment = plan.Calendar.MomentAt(step);
            bool startsDay = step == plan.Calendar.DayAt(step).FirstStep;
            bool weeklyChanged = startsDay && Refresh(weekly, units.Weekly, moment);
            if (weeklyChanged || step == 0)
            {
                weekTable.CopyFrom(steadyTable);
                weekTable.AddAll(weekly);
                weekTable.Accumulate();
            }

            bool stepwiseChanged = Refresh(stepwise, units.Stepwise, moment);
            if (stepwiseChanged)
            {
                stepTable.Clear();
                stepTable.AddAll(stepwise);
                Array.ForEach(risks, stage => stage.Days.EndRun());
            }

            AddLevels(risks, place, moment, weekTable, stepTable);
            if (step + 1 == plan.Calendar.DayAt(step).EndStep)
            {
                EndDay(risks, plan.Calendar.DayOfStep[step]);
            }
        }

        return risks;
    }

    public PeakOutages AtPeak(int place)
    {
        int[] areas = [.. plan.AreasOf(place)];
        double LoadMw(int step) => areas.Sum(area => plan.Loads.BaseMw(step, area));
        var peak = plan.Calendar.MomentAt(Enumerable.Range(0, plan.Calendar.StepCount).MaxBy(LoadMw));

        var table = TableOf(areas.SelectMany(area => plan.Devices.UnitsOfArea[area]), peak);
        table.Accumulate();
        return new PeakOutages(table, areas.Sum(area => plan.Capacities.AreaMw(area, peak)));
    }

    private static void EndDay(StepRisks[] risks, int day) => Array.ForEach(risks, stage => stage.Days.EndDay(day));

    private GridStep ChooseStep()
    {
        var (steady, weekly, stepwise) = FailingUnitsOf(plan.Pool);
        int[] failing = [.. steady, .. weekly, .. stepwise];
        double tableMw = TableReachMw(failing);
        double weeks = (plan.Calendar.Days.Length / DaysPerWeek) + 1;

        // The work and the entries with a step of 1 MW.
        double weeklyWork = tableMw * (steady.Length + (weeks * weekly.Length));
        double stepwiseWork =
            stepwise.Sum(NameplateMw)
            * plan.Calendar.StepCount
            * (stepwise.Length + (plan.Loads.LevelCount * (1 + plan.Emergency.Names.Length)));
        double effort = Math.Max((weeklyWork + stepwiseWork) / AffordableWork, tableMw / AffordableEntries);

        var sizesMw = GridStep.Sizes(failing.Select(unit => plan.Study.Units[unit]));
        return GridStep.Choose(plan.Settings.CapacityStepMw, sizesMw, stepMw => effort / stepMw);
    }

    private double TableReachMw(int[] units)
    {
        double totalMw = units.Sum(NameplateMw);
        double largestMw = units.Select(NameplateMw).DefaultIfEmpty().Max();
        double meanOutageMw = units.Sum(unit => NameplateMw(unit) * unitRisks.HighestOutageProbability(unit));
        return Math.Min(totalMw, meanOutageMw + (TailShareOfCapacity * totalMw) + (TailLargestUnits * largestMw));
    }

    private double NameplateMw(int unit) => plan.Study.Units[unit].NameplateMw;

    private FailingUnits FailingUnitsOf(int place)
    {
        int[] units = unitRisks.FailingIn(plan.AreasOf(place));
        return new FailingUnits(
            unitRisks.Having(Variation.Steady, units),
            unitRisks.Having(Variation.Weekly, units),
            unitRisks.Having(Variation.Stepwise, units)
        );
    }

    private OutageTable TableOf(IEnumerable<int> units, Moment moment)
    {
        var table = new OutageTable(Step.Mw);
        foreach (int unit in units)
        {
            table.Add(unitRisks.At(unit, moment));
        }

        return table;
    }

    /// <summary>Updates the units' risks to a moment, and returns whether any has changed.</summary>
    private bool Refresh(UnitRisk[] latest, int[] units, Moment moment)
    {
        bool changed = false;
        for (int index = 0; index < units.Length; index++)
        {
            var risk = unitRisks.At(units[index], moment);
            changed = changed || risk != latest[index];
            latest[index] = risk;
        }

        return changed;
    }

    private void AddLevels(StepRisks[] risks, int place, Moment moment, OutageTable weekTable, OutageTable stepTable)
    {
        int firstArea = place == plan.Pool ? 0 : place;
        int endArea = place == plan.Pool ? plan.AreaCount : place + 1;
        for (int level = 0; level < plan.Loads.LevelCount; level++)
        {
            double marginMw = 0;
            for (int area = firstArea; area < endArea; area++)
            {
                marginMw += plan.Capacities.AreaMw(area, moment) - plan.Loads.Mw(moment.Step, area, level);
            }

            var before = weekTable.Risk(marginMw, stepTable.Probabilities);
            for (int stage = 0; stage < risks.Length - 1; stage++)
            {
                double stageMw = StageMw(stage, place, moment.Step, level);
                if (stageMw > Loss.SmallestMw)
                {
                    marginMw += stageMw;
                    var after = weekTable.Risk(marginMw, stepTable.Probabilities);
                    Add(
                        risks[stage],
                        moment.Step,
                        level,
                        before with
                        {
                            ExpectedMw = before.ExpectedMw - after.ExpectedMw,
                        }
                    );
                    before = after;
                }
            }

            Add(risks[^1], moment.Step, level, before);
        }
    }

    private void Add(StepRisks risks, int step, int level, Shortfall shortfall)
    {
        double weight = plan.Loads.Weights[level];
        risks.Days.AddStep(level, shortfall.Probability);
        risks.Probability[step] += weight * shortfall.Probability;
        risks.Mwh[step] += weight * shortfall.ExpectedMw * plan.Calendar.StepHours;
    }

    /// <summary>The MW of one emergency step at a place, counting only its rows without a call limit.</summary>
    private double StageMw(int stage, int place, int step, int level)
    {
        double mw = 0;
        foreach (var row in plan.Emergency.Rows)
        {
            bool counts = row.Stage == stage && !row.Data.HasCallLimit && (place == plan.Pool || row.Area == place);
            mw += counts ? row.Mw(step, plan.Loads.ForecastMw(step, row.Area, level)) : 0;
        }

        return mw;
    }

    private sealed record FailingUnits(int[] Steady, int[] Weekly, int[] Stepwise);
}
