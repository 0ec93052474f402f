using Narp.Core.Planning;
using Narp.Core.Sampling;

namespace Narp.Core.Focusing;

/// <summary>A focus laid out for one plan, which all threads share.</summary>
internal sealed class FocusPlan
{
    private readonly Focus focus;
    private readonly AimComb comb;
    private readonly Tilt?[] tilts;
    private readonly Window?[] windowOfStep;

    /// <summary>By weather year.</summary>
    private readonly Range[] aimsOfWeather;
    private readonly ulong key;

    public FocusPlan(Plan plan, OutageChain[] chains, Focus focus)
    {
        Plan = plan;
        this.focus = focus;
        Slots = new StateSlots(plan, chains);
        comb = new AimComb(focus.Aims);
        tilts = new Tilt?[focus.Tilts.Length];
        LogMeanFactors = new double[]?[plan.Calendar.StepCount];
        key = CounterRandom.Key(plan.Settings.Seed, "focus");
        aimsOfWeather = Array.ConvertAll(plan.Calendar.Weathers, weather =>
            AimsIn(new(weather.FirstStep, weather.EndStep))
        );
        windowOfStep = new Window?[plan.Calendar.StepCount];
        foreach (var aim in focus.Aims.Where(aim => windowOfStep[aim.Step] is null))
        {
            var window = WindowAround(aim.Step);
            Array.Fill(windowOfStep, window, window.Counted.FirstStep, window.Counted.StepCount);
        }
    }

    public Plan Plan { get; }

    public StateSlots Slots { get; }

    public Aim[] Aims => focus.Aims;

    /// <summary>
    /// By step, what <see cref="SampleWeights"/> keeps of its aims. Any thread finds the same values.
    /// </summary>
    public double[]?[] LogMeanFactors { get; }

    /// <summary>Null if the step is left to the plain years.</summary>
    public Window? WindowAt(int step) => windowOfStep[step];

    // Two threads may both make it, and they make the same.
    public Tilt TiltOf(Aim aim) => tilts[aim.Tilt] ??= new Tilt(Slots, focus.Tilts[aim.Tilt]);

    /// <summary>A year's extra samples, as aims in order. Each comes as often on average as its count says.</summary>
    /// <remarks>
    /// Samples that leave a common path must share its weather. That is drawn by its part of the counts.
    /// </remarks>
    public List<int> Draw(int year)
    {
        var random = new CounterRandom(key, year);
        if (focus.LeadSteps is null || focus.Aims.Length == 0)
        {
            return comb.Spread(spacing: 1, random.NextUniform());
        }

        var weather = Plan.Calendar.WeatherAt(focus.Aims[comb.At(random.NextUniform())].Step);
        var aims = aimsOfWeather[weather.Index];
        return comb.Spread(aims, spacing: comb.CountOf(aims) / comb.Total, random.NextUniform());
    }

    private Window WindowAround(int step)
    {
        var day = Plan.Calendar.DayAt(step);
        var weather = Plan.Calendar.WeatherAt(step);
        var counted = Plan.OutagesLast ? new Stretch(day.FirstStep, day.EndStep) : new Stretch(step, step + 1);
        int start = Math.Max(weather.FirstStep, counted.FirstStep - (focus.LeadSteps ?? 0));

        // Daily draws hold for whole days.
        start = Plan.OutagesLast ? Plan.Calendar.DayAt(start).FirstStep : start;
        bool inherits = focus.LeadSteps is not null && start > weather.FirstStep;
        return new Window(weather, counted, start, inherits, AimsIn(counted));
    }

    private Range AimsIn(Stretch steps) => AimsBefore(steps.FirstStep)..AimsBefore(steps.EndStep);

    private int AimsBefore(int step)
    {
        int low = 0;
        int high = focus.Aims.Length;
        while (low < high)
        {
            int middle = (low + high) / 2;
            if (focus.Aims[middle].Step < step)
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
