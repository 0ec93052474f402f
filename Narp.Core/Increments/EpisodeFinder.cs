using Narp.Core.ModernRules;
using Narp.Core.Planning;
using Narp.Core.Sampling;

namespace Narp.Core.Increments;

/// <summary>
/// Finds the stretches of a year in which an increment can save anything. Each ends with a loss, and starts where
/// nothing earlier bears on it: all stores are full, no load is owed, and no limit on energy or calls is touched.
/// </summary>
/// <remarks>
/// Beside the system it runs a scout that has all the small copies, since they too must be full. More capacity only
/// fills stores sooner, so the other increments need no scout.
/// </remarks>
internal sealed class EpisodeFinder(IncrementPlan increments, Sampler sampler) : IDisposable
{
    private readonly Convoy convoy = new(increments, sampler, ScoutOf(increments));

    /// <summary>Goes through the sampler's warm-up year, and returns the stretch that its end depends on.</summary>
    public Stretch InWarmUp()
    {
        var steps = sampler.Weather.Steps;
        convoy.StartAt(steps.FirstStep);
        return steps with { FirstStep = Search(steps, []) };
    }

    /// <param name="endStep">No loss comes at or after it.</param>
    public List<Stretch> InYear(int endStep)
    {
        if (increments.Plan.Study.HasCyclicStores)
        {
            convoy.StartAfterWarmUp();
        }
        else
        {
            convoy.StartAt(sampler.Weather.FirstStep);
        }

        List<Stretch> episodes = [];
        Search(new Stretch(sampler.Weather.FirstStep, endStep), episodes);
        return episodes;
    }

    public void Dispose() => convoy.Dispose();

    private static Variant[] ScoutOf(IncrementPlan increments)
    {
        var members = increments.MembersWith(Enumerable.Range(0, increments.Groups.Length));
        return members.Length > increments.Members.Length ? [new Variant(members)] : [];
    }

    /// <summary>Returns the last step at which an episode could start.</summary>
    private int Search(Stretch steps, List<Stretch> episodes)
    {
        int start = steps.FirstStep;
        bool hasBegun = false;
        for (int step = convoy.NextStep(start); step < steps.EndStep; step = convoy.NextStep(step + 1))
        {
            if (hasBegun && convoy.HasForgotten(step))
            {
                start = step;
            }

            hasBegun = true;
            sampler.MoveTo(step);
            if (convoy.Resolve())
            {
                Note(new Stretch(start, step + 1), episodes);
            }
        }

        return start;
    }

    private static void Note(Stretch episode, List<Stretch> episodes)
    {
        if (episodes is [.., var last] && last.FirstStep == episode.FirstStep)
        {
            episodes[^1] = episode;
        }
        else
        {
            episodes.Add(episode);
        }
    }
}
