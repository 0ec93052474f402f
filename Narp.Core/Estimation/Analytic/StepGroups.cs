using Narp.Core.Estimation.OutageTables;
using Narp.Core.Model.Planning;

namespace Narp.Core.Estimation.Analytic;

/// <summary>Groups the timeline's steps so that units with a given variation are constant within each group.</summary>
internal sealed class StepGroups
{
    public StepGroups(StudyCalendar calendar, Variation variation)
    {
        var steps = Enumerable.Range(0, calendar.StepCount);
        Moment[] momentOfStep = [.. steps.Select(step => StandIn(calendar.MomentAt(step), variation))];
        Moments = [.. momentOfStep.Distinct()];
        var groupOfMoment = Moments.Index().ToDictionary(group => group.Item, group => group.Index);
        GroupOfStep = Array.ConvertAll(momentOfStep, moment => groupOfMoment[moment]);
    }

    /// <summary>By group, a moment that stands for all its steps.</summary>
    public Moment[] Moments { get; }

    public int[] GroupOfStep { get; }

    public int Count => Moments.Length;

    private static Moment StandIn(Moment moment, Variation variation) =>
        variation switch
        {
            Variation.Steady => default,
            Variation.Weekly => moment with { Step = 0 },
            Variation.Stepwise => moment,
        };
}
