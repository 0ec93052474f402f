using System.Runtime.InteropServices;
using Narp.Core.Dispatch;
using Narp.Core.Dispatch.State;
using Narp.Core.Model.Planning;
using Narp.Core.Sampling;
using Narp.Core.Sampling.Importance;

namespace Narp.Core.Simulation;

/// <summary>A year under focused sampling: the plain year, and then extra samples of the risky windows.</summary>
internal sealed class ImportanceSimulator : IYearSimulator
{
    private readonly ImportancePlan importance;
    private readonly SampleWeights weights;
    private readonly WindowSampler windowSampler;
    private readonly YearSimulator plain;
    private readonly StepLoop extra;

    /// <summary>The common path: one trajectory that gives all of a year's samples their starting states.</summary>
    private readonly StepLoop path;
    private readonly YearOutcome ofPath = new();
    private readonly YearOutcome ofSample = new();

    /// <summary>A cache of the current plain year's weights, by the first counted step of each window.</summary>
    private readonly Dictionary<int, double> plainWeights = [];

    private SystemState? warmedUp;

    /// <summary>The common path's next step, and its state before that step. Null until the path starts.</summary>
    private (int Step, SystemState State)? pathEnd;

    public ImportanceSimulator(ImportancePlan importance, ModernFactory factory, YearSimulator plain)
    {
        this.importance = importance;
        weights = new SampleWeights(importance);
        windowSampler = new WindowSampler(importance, factory.SafeMarginsMw);
        this.plain = plain;
        path = new StepLoop(plain.Loop.Policy, factory.NewSampler(), plain.Loop.Cancellation);
        extra = new StepLoop(plain.Loop.Policy, windowSampler, plain.Loop.Cancellation);
    }

    public YearOutcome NewOutcome() => plain.NewOutcome();

    public void Simulate(int year, YearOutcome outcome)
    {
        warmedUp = plain.Loop.WarmUp(year);
        plain.Simulate(year, warmedUp, outcome);
        WeighPlainYear(outcome);
        pathEnd = null;
        foreach (var (index, stratum) in importance.Draw(year).Index())
        {
            SimulateSample(importance.Strata[stratum], number: index + 1, outcome);
        }
    }

    public void Dispose() => plain.Dispose();

    private void WeighPlainYear(YearOutcome outcome)
    {
        plainWeights.Clear();
        foreach (var loss in outcome.Losses)
        {
            outcome.WeightedLosses.Add(new WeightedLoss(loss, Path: 0, PlainWeightAt(loss.Step)));
        }

        foreach (var tie in outcome.BindingTies)
        {
            outcome.WeightedTies.Add((tie, PlainWeightAt(tie.Step)));
        }

        foreach (ref var call in CollectionsMarshal.AsSpan(outcome.Calls))
        {
            call = call with { Use = call.Use with { Weight = PlainWeightAt(call.Use.Loss.Step) } };
        }
    }

    private double PlainWeightAt(int step)
    {
        if (importance.WindowAt(step) is not { } window)
        {
            return 1;
        }

        if (!plainWeights.TryGetValue(window.Counted.FirstStep, out double weight))
        {
            weight = weights.Of(window, plain.Loop.Outages);
            plainWeights.Add(window.Counted.FirstStep, weight);
        }

        return weight;
    }

    private void SimulateSample(Stratum stratum, int number, YearOutcome outcome)
    {
        var window = importance.WindowAt(stratum.Step)!;
        var state = window.Inherits ? FollowPathTo(window, outcome.Year) : StartOfYear(window.Weather);
        windowSampler.Start(outcome.Year, number, stratum, path.Outages);

        // The losses of the lead time are not this sample's, and are dropped.
        ofSample.Start(outcome.Year, window.Weather);
        state = extra.Run(new Stretch(window.StartStep, window.Counted.FirstStep), state, ofSample);
        ofSample.Start(outcome.Year, window.Weather);
        extra.Run(window.Counted, state, ofSample);
        if (ofSample.Losses.Count + ofSample.Calls.Count > 0)
        {
            AddSample(number, weights.Of(window, windowSampler), outcome);
        }
    }

    private void AddSample(int number, double weight, YearOutcome outcome)
    {
        foreach (var loss in ofSample.Losses)
        {
            outcome.WeightedLosses.Add(new WeightedLoss(loss, number, weight));
        }

        foreach (var tie in ofSample.BindingTies)
        {
            outcome.WeightedTies.Add((tie, weight));
        }

        foreach (var call in ofSample.Calls)
        {
            outcome.Calls.Add(call with { Use = new WeightedLoss(call.Use.Loss, number, weight) });
        }
    }

    private SystemState StartOfYear(Weather weather) => extra.Policy.StartingState(weather.FirstStep, warmedUp);

    /// <summary>Returns the common path's state at the start of the window.</summary>
    private SystemState FollowPathTo(Window window, int year)
    {
        if (pathEnd is null)
        {
            path.Outages.StartTrajectory(year, window.Weather, Trajectory.CommonPath);
            ofPath.Start(year, window.Weather);
            pathEnd = (window.Weather.FirstStep, StartOfYear(window.Weather));
        }

        var (step, state) = pathEnd.Value;
        state = path.Run(new Stretch(step, window.StartStep), state, ofPath);
        pathEnd = (window.StartStep, state);
        return state;
    }
}
