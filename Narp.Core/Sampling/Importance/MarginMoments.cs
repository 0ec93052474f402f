using Narp.Core.Model.Planning;

namespace Narp.Core.Sampling.Importance;

/// <summary>Each area's margin in each step, at the highest forecast level, as a mean and a variance.</summary>
internal sealed class MarginMoments
{
    private readonly Plan plan;
    private readonly OutageChain[] chains;

    public MarginMoments(Plan plan, OutageChain[] chains)
    {
        this.plan = plan;
        this.chains = chains;
        int steps = plan.Calendar.StepCount;
        var areas = Enumerable.Range(0, plan.AreaCount);
        MeanMw = [.. areas.Select(area => SafeMargins.Fill(plan, area, new double[steps]))];
        Variance = [.. areas.Select(_ => new double[steps])];
        FleetMw = new double[plan.AreaCount];
        FleetMwh = new double[plan.AreaCount];
        for (int area = 0; area < plan.AreaCount; area++)
        {
            AddOutages(area);
        }

        var indexes = plan.Study.AreaIndexes();
        foreach (var device in plan.Devices.Fleet)
        {
            FleetMw[indexes[device.Area]] += device.NameplateMw;
            FleetMwh[indexes[device.Area]] += device.FleetEnergyMwh;
        }

        foreach (int unit in plan.Devices.LimitedUnits)
        {
            FleetMw[plan.Devices.AreaOfUnit[unit]] += plan.Study.Units[unit].NameplateMw;
            FleetMwh[plan.Devices.AreaOfUnit[unit]] += plan.Study.Units[unit].EnergyBudgetMwh!.Max;
        }

        EmergencyMw = new double[plan.AreaCount];
        foreach (var row in plan.Emergency.Rows)
        {
            EmergencyMw[row.Area] +=
                row.Data.Mw.Max + (row.Data.ShareOfLoad * plan.Study.Areas[row.Area].EffectivePeakMw);
        }
    }

    /// <summary>By area and step, without stores, demand response and limited units.</summary>
    public double[][] MeanMw { get; }

    /// <summary>By area and step, in square MW.</summary>
    public double[][] Variance { get; }

    /// <summary>By area, the rated power of its stores, demand response and limited units.</summary>
    public double[] FleetMw { get; }

    /// <summary>By area, the most energy that those devices can give without recharging or paying back.</summary>
    public double[] FleetMwh { get; }

    /// <summary>By area, the most that its emergency steps give.</summary>
    public double[] EmergencyMw { get; }

    private void AddOutages(int area)
    {
        int[] failing = Array.FindAll(plan.Devices.UnitsOfArea[area], unit => !chains[unit].NeverFails);
        bool ChangesByStep(int unit) => plan.Capacities.HasProfile(unit) || chains[unit].Varies;

        int[] byPeriod = Array.FindAll(failing, unit => !ChangesByStep(unit));
        for (int step = 0; step < plan.Calendar.StepCount; step = plan.Calendar.EndOfPeriod(step))
        {
            Add(area, byPeriod, new Stretch(step, plan.Calendar.EndOfPeriod(step)));
        }

        int[] byStep = Array.FindAll(failing, ChangesByStep);
        for (int step = 0; byStep.Length > 0 && step < plan.Calendar.StepCount; step++)
        {
            Add(area, byStep, new Stretch(step, step + 1));
        }
    }

    private void Add(int area, int[] units, Stretch steps)
    {
        var moment = plan.Calendar.MomentAt(steps.FirstStep);
        double meanMw = 0;
        double variance = 0;
        foreach (int unit in units)
        {
            double mw = plan.Capacities.UnitMw(unit, moment);
            double deratedMw = mw * plan.Study.Units[unit].DeratingPercent / 100;
            double deratedRate = chains[unit].Probability(Unit.DeratedState)[moment.Step];
            double outageRate = chains[unit].Probability(Unit.OutState)[moment.Step];
            double ownMeanMw = (deratedRate * deratedMw) + (outageRate * mw);
            meanMw += ownMeanMw;
            variance += (deratedRate * deratedMw * deratedMw) + (outageRate * mw * mw) - (ownMeanMw * ownMeanMw);
        }

        for (int step = steps.FirstStep; step < steps.EndStep; step++)
        {
            MeanMw[area][step] -= meanMw;
            Variance[area][step] += Math.Max(0, variance);
        }
    }
}
