using Narp.Core.Dispatch;
using Narp.Core.Dispatch.State;
using Narp.Core.Model.Planning;
using Narp.Core.Simulation;

namespace Narp.Core.Decisions.Ratings;

/// <summary>A year to be simulated again, as far as its last loss.</summary>
internal readonly record struct LossYear(int Year, int EndStep);

/// <summary>Finds the episodes of a year, and then simulates them with every increment.</summary>
/// <remarks>The year numbers that it is given are positions in its list of loss years, from 1.</remarks>
internal sealed class SavingsSimulator : IYearSimulator
{
    private readonly List<LossYear> years;
    private readonly EpisodeFinder finder;
    private readonly SavingsPolicy savings;
    private readonly StepLoop finderLoop;
    private readonly StepLoop savingsLoop;

    public SavingsSimulator(IncrementPlan increments, List<LossYear> years, CancellationToken cancellation)
    {
        var outages = increments.Factory.NewSampler();
        this.years = years;
        finder = new EpisodeFinder(increments);
        savings = new SavingsPolicy(increments);
        finderLoop = new StepLoop(finder, outages, cancellation);
        savingsLoop = new StepLoop(savings, outages, cancellation);
    }

    public YearOutcome NewOutcome() => savings.NewOutcome();

    public void Simulate(int year, YearOutcome outcome) => Simulate(years[year - 1], outcome);

    public void Dispose()
    {
        finder.Dispose();
        savings.Dispose();
    }

    private void Simulate(LossYear lossYear, YearOutcome outcome)
    {
        var warmedUp = finderLoop.WarmUp(lossYear.Year);
        int lastRegenerationOfWarmUp = finder.LastRegenerationStep;
        var start = finderLoop.StartYear(lossYear.Year, warmedUp, outcome);
        finderLoop.Run(new Stretch(outcome.Weather.FirstStep, lossYear.EndStep), start, outcome);

        // Only an episode that starts with the year depends on the warm-up.
        if (warmedUp is null || finder.Episodes is not [var first, ..] || first.FirstStep > outcome.Weather.FirstStep)
        {
            SimulateEpisodes(warmedUp: null, outcome);
            return;
        }

        savings.EpisodeEndStep = int.MaxValue;
        warmedUp = savingsLoop.WarmUp(lossYear.Year, lastRegenerationOfWarmUp);
        savingsLoop.Outages.StartYear(lossYear.Year);
        SimulateEpisodes(warmedUp, outcome);
    }

    private void SimulateEpisodes(SystemState? warmedUp, YearOutcome outcome)
    {
        var state = SystemState.None;
        int step = outcome.Weather.FirstStep;
        foreach (var episode in finder.Episodes)
        {
            // Start afresh, unless the previous episode ran on into this one: then continue from its state.
            if (episode.FirstStep >= step)
            {
                step = episode.FirstStep;
                state = savings.StartingState(step, warmedUp);
            }

            savings.EpisodeEndStep = episode.EndStep;
            state = savingsLoop.Run(new Stretch(step, outcome.Weather.EndStep), state, outcome);
            step = savings.StoppedStep;
        }
    }
}
