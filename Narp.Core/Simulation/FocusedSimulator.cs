using System.Runtime.InteropServices;
using Narp.Core.Focusing;
using Narp.Core.ModernRules;
using Narp.Core.Planning;
using Narp.Core.Sampling;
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

    /// <summary>Of the plain year in hand, by the first step of a window.</summary>
    private readonly Dictionary<int, double> plainWeights = [];

    /// <summary>The first step that the path has not been through; null before it starts.</summary>
    private int? pathStep;

    public FocusedSimulator(FocusPlan focus, ModernEquipment equipment, YearSimulator plain)
    {
        this.focus = focus;
        weights = new SampleWeights(focus);
        windowSampler = new WindowSampler(focus, equipment.SafeMarginsMw);
        this.plain = plain;
        path = new YearSimulator(focus.Plan, equipment.NewResolver(), collectors: []) { WarmUp = plain.WarmUp };
        extra = new YearSimulator(focus.Plan, equipment.NewResolver(windowSampler), collectors: [])
        {
            WarmUp = plain.WarmUp,
        };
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
        plainWeights.Clear();
        foreach (var loss in outcome.Losses)
        {
            outcome.FocusedLosses.Add(new FocusedLoss(loss, Path: 0, PlainWeightAt(loss.Step)));
        }

        foreach (var tie in outcome.BindingTies)
        {
            outcome.FocusedTies.Add((tie, PlainWeightAt(tie.Step)));
        }

        foreach (ref var call in CollectionsMarshal.AsSpan(outcome.Calls))
        {
            call = call with { Use = call.Use with { Weight = PlainWeightAt(call.Use.Loss.Step) } };
        }
    }

    private double PlainWeightAt(int step)
    {
        if (focus.WindowAt(step) is not { } window)
        {
            return 1;
        }

        if (!plainWeights.TryGetValue(window.Counted.FirstStep, out double weight))
        {
            weight = weights.Of(window, plain.Resolver.Sampler);
            plainWeights.Add(window.Counted.FirstStep, weight);
        }

        return weight;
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
        if (ofSample.Losses.Count + ofSample.Calls.Count > 0)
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

        foreach (var call in ofSample.Calls)
        {
            outcome.Calls.Add(call with { Use = new FocusedLoss(call.Use.Loss, number, weight) });
        }
    }

    private void BringPathTo(Window window, int year)
    {
        if (pathStep is null)
        {
            path.Resolver.Sampler.StartOtherCourse(year, window.Weather, Course.CommonPath);
            path.Start(year, ofPath);
        }

        path.SimulateSteps(new Stretch(pathStep ?? window.Weather.FirstStep, window.StartStep), ofPath);
        pathStep = window.StartStep;
    }
}
