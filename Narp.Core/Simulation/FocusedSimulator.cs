using Narp.Core.Focusing;
using Narp.Core.ModernRules;
using Narp.Core.Planning;
using Narp.Core.Steps;

namespace Narp.Core.Simulation;

/// <summary>A year under focused sampling: the plain year, and then extra samples of the risky windows.</summary>
internal sealed class FocusedSimulator : IYearSimulator
{
    private readonly FocusPlan focus;
    private readonly SampleWeights weights;
    private readonly WindowSampler windowSampler;
    private readonly YearSimulator plain;
    private readonly YearSimulator extra;

    /// <summary>The common path, which brings stores and outages up to where the samples start.</summary>
    private readonly YearSimulator path;
    private readonly YearOutcome ofPath = new();
    private readonly YearOutcome ofSample = new();

    /// <summary>The first step that the path has not been through; null before it starts.</summary>
    private int? pathStep;

    public FocusedSimulator(FocusPlan focus, ModernEquipment equipment, IReadOnlyList<ICollector> collectors)
    {
        this.focus = focus;
        weights = new SampleWeights(focus);
        windowSampler = new WindowSampler(focus, equipment.SafeMarginsMw);
        plain = new YearSimulator(focus.Plan, equipment.NewResolver(), collectors);
        path = new YearSimulator(focus.Plan, equipment.NewResolver(), collectors: []);
        extra = new YearSimulator(focus.Plan, equipment.NewResolver(windowSampler), collectors: []);
    }

    public void Simulate(int year, YearOutcome outcome)
    {
        plain.Simulate(year, outcome);
        WeighPlainYear(outcome);
        pathStep = null;
        foreach (var (index, aim) in focus.Draw(year).Index())
        {
            SimulateSample(focus.Aims[aim], number: index + 1, outcome);
        }
    }

    public void Dispose()
    {
        plain.Dispose();
        path.Dispose();
        extra.Dispose();
    }

    private void WeighPlainYear(YearOutcome outcome)
    {
        Window? weighed = null;
        double weight = 1;
        int tie = 0;
        foreach (var loss in outcome.Losses)
        {
            var window = focus.WindowAt(loss.Step);
            if (!ReferenceEquals(window, weighed))
            {
                weight = window is null ? 1 : weights.Of(window, plain.Resolver.Sampler);
                weighed = window;
            }

            outcome.FocusedLosses.Add(new FocusedLoss(loss, Path: 0, weight));
            for (; tie < outcome.BindingTies.Count && outcome.BindingTies[tie].Step == loss.Step; tie++)
            {
                outcome.FocusedTies.Add((outcome.BindingTies[tie], weight));
            }
        }
    }

    private void SimulateSample(Aim aim, int number, YearOutcome outcome)
    {
        var window = focus.WindowAt(aim.Step)!;
        if (window.Inherits)
        {
            BringPathTo(window, outcome.Year);
        }

        windowSampler.Start(outcome.Year, number, aim, path.Resolver.Sampler);
        extra.Start(outcome.Year, ofSample);
        if (window.Inherits)
        {
            extra.Resolver.TakeOver(path.Resolver);
        }

        extra.SimulateSteps(new Stretch(window.StartStep, window.Counted.FirstStep), ofSample);
        ofSample.Start(outcome.Year, window.Weather);
        extra.SimulateSteps(window.Counted, ofSample);
        if (ofSample.Losses.Count > 0)
        {
            AddSample(number, weights.Of(window, windowSampler), outcome);
        }
    }

    private void AddSample(int number, double weight, YearOutcome outcome)
    {
        foreach (var loss in ofSample.Losses)
        {
            outcome.FocusedLosses.Add(new FocusedLoss(loss, number, weight));
        }

        foreach (var tie in ofSample.BindingTies)
        {
            outcome.FocusedTies.Add((tie, weight));
        }
    }

    private void BringPathTo(Window window, int year)
    {
        if (pathStep is null)
        {
            path.Resolver.Sampler.StartOtherCourse(year, window.Weather);
            path.Start(year, ofPath);
        }

        path.SimulateSteps(new Stretch(pathStep ?? window.Weather.FirstStep, window.StartStep), ofPath);
        pathStep = window.StartStep;
    }
}
