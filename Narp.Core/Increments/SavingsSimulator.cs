using Narp.Core.ModernRules;
using Narp.Core.Planning;
using Narp.Core.Sampling;
using Narp.Transmission.Dispatching;

namespace Narp.Core.Increments;

/// <summary>One thread's means of simulating a year's episodes again, with each increment in turn.</summary>
internal sealed class SavingsSimulator : IDisposable
{
    private readonly IncrementPlan increments;
    private readonly Plan plan;
    private readonly Sampler sampler;
    private readonly EpisodeFinder finder;
    private readonly Variant[] variants;
    private readonly Convoy convoy;
    private readonly CancellationToken cancellation;

    /// <summary>Null in a warm-up year, whose losses do not count.</summary>
    private YearSavings? counted;

    public SavingsSimulator(IncrementPlan increments, CancellationToken cancellation)
    {
        this.cancellation = cancellation;
        this.increments = increments;
        plan = increments.Plan;
        sampler = increments.Equipment.NewSampler();
        finder = new EpisodeFinder(increments, sampler);
        variants = Array.ConvertAll(increments.Increments, VariantOf);
        convoy = new Convoy(increments, sampler, variants) { AtLoss = AddOutputs };
    }

    /// <param name="endStep">No loss comes at or after it.</param>
    public YearSavings Simulate(int year, int endStep)
    {
        try
        {
            return SimulateEpisodes(year, endStep);
        }
        catch (DispatchException failure)
        {
            throw new SimulationException(year, sampler.Now.Step - sampler.Weather.FirstStep + 1, failure);
        }
    }

    public void Dispose()
    {
        finder.Dispose();
        convoy.Dispose();
    }

    private YearSavings SimulateEpisodes(int year, int endStep)
    {
        Stretch? leadIn = null;
        if (plan.Study.HasCyclicStores)
        {
            sampler.StartWarmUp(year);
            leadIn = finder.InWarmUp();
        }

        sampler.StartYear(year);
        var episodes = finder.InYear(endStep);
        sampler.Rewind();
        var savings = new YearSavings(increments);
        int step = sampler.Weather.FirstStep;
        foreach (var episode in episodes)
        {
            if (leadIn is { } steps && episode.FirstStep == sampler.Weather.FirstStep)
            {
                WarmUp(year, steps);
            }
            else if (episode.FirstStep >= step)
            {
                convoy.StartAt(episode.FirstStep);
            }

            step = Replay(episode with { FirstStep = Math.Max(step, episode.FirstStep) }, savings);
        }

        return savings;
    }

    private void WarmUp(int year, Stretch steps)
    {
        sampler.StartWarmUp(year);
        convoy.StartAt(steps.FirstStep);
        Replay(steps, savings: null);
        sampler.StartYear(year);
        convoy.StartAfterWarmUp();
    }

    /// <summary>Returns the first step that it has not been through.</summary>
    private int Replay(Stretch steps, YearSavings? savings)
    {
        counted = savings;
        int step = convoy.NextStep(steps.FirstStep);
        while (step < steps.EndStep || MayStillLose(step))
        {
            cancellation.ThrowIfCancellationRequested();
            sampler.MoveTo(step);
            SetUnitsOutput();
            if (convoy.Resolve() && savings is not null)
            {
                AddSavings(savings.SavedMwh);
            }

            step = convoy.NextStep(step + 1);
        }

        return Math.Min(step, sampler.Weather.EndStep);
    }

    /// <summary>
    /// An increment can put off the start of a debt, and so its default until after the system's last loss.
    /// </summary>
    private bool MayStillLose(int step)
    {
        bool looksFurther = !plan.Study.DemandResponses.IsEmpty || !plan.Tuning.UsesShortcuts;
        return looksFurther && step < sampler.Weather.EndStep && !convoy.HasForgotten(step);
    }

    private Variant VariantOf(Increment increment)
    {
        double[]? perfectMw = increment.AreaShares?.Select(share => share * increments.SizeMw).ToArray();
        return new Variant(increments.MembersWith(increment.Groups))
        {
            ExtraMw = perfectMw ?? new double[plan.AreaCount],
        };
    }

    private void SetUnitsOutput()
    {
        for (int index = 0; index < variants.Length; index++)
        {
            foreach (int place in increments.Increments[index].Groups)
            {
                var group = increments.Groups[place];
                variants[index].ExtraMw![group.Area] =
                    increments.Scales[index] * increments.MeanOutput.Mw(group, sampler.Now);
            }
        }
    }

    private void AddSavings(double[] savedMwh)
    {
        for (int index = 0; index < savedMwh.Length; index++)
        {
            savedMwh[index] += convoy.UnservedMwh[0] - convoy.UnservedMwh[index + 1];
        }
    }

    private void AddOutputs(ModernResolver system, int level)
    {
        if (counted is null)
        {
            return;
        }

        double hours = plan.Loads.Weights[level] * plan.Calendar.StepHours;
        counted.LossHours += hours;
        foreach (var (index, group) in increments.Groups.Index())
        {
            double mw = group.Units.Sum(sampler.UnitMw) + group.Members.Sum(member => system.OutputMw(level, member));
            counted.OutputMwh[index] += hours * mw;
        }
    }
}
