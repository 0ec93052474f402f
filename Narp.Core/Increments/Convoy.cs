using Narp.Core.ModernRules;
using Narp.Core.Planning;
using Narp.Core.Sampling;
using Narp.Core.Steps;

namespace Narp.Core.Increments;

/// <summary>
/// A system and some variants of it, which go through the steps of a year together and on the same outages.
/// </summary>
/// <remarks>
/// The variants call their stores in the system's order. With an order of their own, the least change would now and
/// then swap two stores that last as long, and the chance effect of that would drown the change's own.
/// </remarks>
internal sealed class Convoy : IDisposable
{
    private readonly Plan plan;
    private readonly Sampler sampler;
    private readonly ModernResolver[] all;
    private readonly YearOutcome outcome = new();

    public Convoy(IncrementPlan increments, Sampler sampler, IEnumerable<Variant> variants)
    {
        plan = increments.Plan;
        this.sampler = sampler;
        ModernResolver ResolverOf(Variant variant) => new(plan, sampler, increments.FleetPlan, variant);

        var leader = ResolverOf(new Variant(increments.Members));
        all = [leader, .. variants.Select(variant => ResolverOf(variant with { Leader = leader }))];
        UnservedMwh = new double[all.Length];
    }

    /// <summary>Of the system and then of each variant, in the step just resolved.</summary>
    public double[] UnservedMwh { get; }

    /// <summary>Called with the system's resolver and the level, as soon as it has had a loss.</summary>
    public Action<ModernResolver, int>? AtLoss { get; init; }

    /// <summary>At the start of the year, or in a step by which all have forgotten their past.</summary>
    public void StartAt(int step)
    {
        var weather = sampler.Weather;
        Start(
            step == weather.FirstStep
                ? device => device.StartYear(weather)
                : device => device.StartAfresh(weather, step)
        );
    }

    public void StartAfterWarmUp() => Start(device => device.StartNextYear(sampler.Weather));

    /// <summary>
    /// Whether nothing before this step bears on any of them. Without shortcuts it is never taken so.
    /// </summary>
    public bool HasForgotten(int step)
    {
        foreach (var resolver in all)
        {
            if (!resolver.HasForgotten(step))
            {
                return false;
            }
        }

        return plan.Tuning.UsesShortcuts;
    }

    /// <summary>The first step from this one on that needs work, as in a plain run.</summary>
    public int NextStep(int step)
    {
        int next = sampler.NextRiskyStep(step);
        for (int index = 0; index < all.Length && next > step; index++)
        {
            next = Math.Min(next, all[index].NextBusyStep(step));
        }

        return next;
    }

    /// <summary>Resolves the sampler's current step, and returns whether any had a loss.</summary>
    public bool Resolve()
    {
        bool hasLoss = false;
        Array.Clear(UnservedMwh);
        for (int level = 0; level < plan.Loads.LevelCount; level++)
        {
            for (int index = 0; index < all.Length; index++)
            {
                hasLoss |= Resolve(index, level);
            }
        }

        return hasLoss;
    }

    public void Dispose() => Array.ForEach(all, resolver => resolver.Dispose());

    private void Start(Action<DeviceState> start) => Array.ForEach(all, resolver => resolver.Start(start));

    private bool Resolve(int index, int level)
    {
        outcome.Start(sampler.Year, sampler.Weather);
        all[index].Resolve(level, outcome);
        if (outcome.Losses is not [.., var ofPool])
        {
            return false;
        }

        UnservedMwh[index] += plan.Loads.Weights[level] * ofPool.Mw * plan.Calendar.StepHours;
        if (index == 0)
        {
            AtLoss?.Invoke(all[index], level);
        }

        return true;
    }
}
