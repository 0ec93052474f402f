using Narp.Core.Model.Planning;

namespace Narp.Core.Sampling.Importance;

/// <summary>An <see cref="ImportanceDesign"/> laid out as tables for one plan, which all threads share.</summary>
internal sealed class ImportancePlan
{
    private readonly ImportanceDesign design;
    private readonly SystematicSampling systematic;
    private readonly Proposal?[] proposals;
    private readonly Window?[] windowOfStep;

    /// <summary>By weather year.</summary>
    private readonly Range[] strataOfWeather;
    private readonly ulong key;

    public ImportancePlan(Plan plan, OutageChain[] chains, ImportanceDesign design)
    {
        Plan = plan;
        this.design = design;
        Slots = new StateSlots(plan, chains);
        systematic = new SystematicSampling(design.Strata);
        proposals = new Proposal?[design.Proposals.Length];
        LogMeanFactors = new double[]?[plan.Calendar.StepCount];
        key = CounterRandom.Key(plan.Settings.Seed, "focus");
        strataOfWeather = Array.ConvertAll(plan.Calendar.Weathers, weather =>
            StrataIn(new(weather.FirstStep, weather.EndStep))
        );
        windowOfStep = new Window?[plan.Calendar.StepCount];
        foreach (var stratum in design.Strata.Where(stratum => windowOfStep[stratum.Step] is null))
        {
            var window = WindowAround(stratum.Step);
            Array.Fill(windowOfStep, window, window.Counted.FirstStep, window.Counted.StepCount);
        }
    }

    public Plan Plan { get; }

    public StateSlots Slots { get; }

    public Stratum[] Strata => design.Strata;

    /// <summary>
    /// By step and stratum, a cache of the log normalising constants for <see cref="SampleWeights"/>. Any thread would
    /// compute the same values.
    /// </summary>
    public double[]?[] LogMeanFactors { get; }

    /// <summary>Null if the step is left to the plain years.</summary>
    public Window? WindowAt(int step) => windowOfStep[step];

    // A race is harmless, since two threads would build equal proposals.
    public Proposal ProposalOf(Stratum stratum) =>
        proposals[stratum.Proposal] ??= new Proposal(Slots, design.Proposals[stratum.Proposal]);

    /// <summary>The stratum of each of a year's extra samples, in order. Each has its expected count.</summary>
    /// <remarks>
    /// Samples that branch from a common path must share its weather year, which is drawn in proportion to its counts.
    /// </remarks>
    public List<int> Draw(int year)
    {
        var random = new CounterRandom(key, year);
        if (design.LeadSteps is null || design.Strata.Length == 0)
        {
            return systematic.Pick(spacing: 1, random.NextUniform());
        }

        var weather = Plan.Calendar.WeatherAt(design.Strata[systematic.At(random.NextUniform())].Step);
        var strata = strataOfWeather[weather.Index];
        return systematic.Pick(strata, spacing: systematic.CountOf(strata) / systematic.Total, random.NextUniform());
    }

    private Window WindowAround(int step)
    {
        var day = Plan.Calendar.DayAt(step);
        var weather = Plan.Calendar.WeatherAt(step);
        var counted = Plan.OutagesLast ? new Stretch(day.FirstStep, day.EndStep) : new Stretch(step, step + 1);
        int start = Math.Max(weather.FirstStep, counted.FirstStep - (design.LeadSteps ?? 0));

        // Daily draws hold for whole days.
        start = Plan.OutagesLast ? Plan.Calendar.DayAt(start).FirstStep : start;
        bool inherits = design.LeadSteps is not null && start > weather.FirstStep;
        return new Window(weather, counted, start, inherits, StrataIn(counted));
    }

    private Range StrataIn(Stretch steps) => StrataBefore(steps.FirstStep)..StrataBefore(steps.EndStep);

    private int StrataBefore(int step)
    {
        int low = 0;
        int high = design.Strata.Length;
        while (low < high)
        {
            int middle = (low + high) / 2;
            if (design.Strata[middle].Step < step)
            {
                low = middle + 1;
            }
            else
            {
                high = middle;
            }
        }

        return low;
    }
}
