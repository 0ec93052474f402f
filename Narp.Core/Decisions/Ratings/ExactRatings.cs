using Narp.Core.Model.Planning;
using Narp.Core.Sampling;

namespace Narp.Core.Decisions.Ratings;

/// <summary>Ratings by convolution. In one node, an extra MW saves MWh in proportion to each step's LOLP.</summary>
internal sealed class ExactRatings
{
    /// <summary>For a system that is known to have no loss.</summary>
    public const string Advice =
        "Use `AtStandard`. If no loss is left at the standard, since its index moves in jumps, give a standard on EUE.";

    private readonly Plan plan;
    private readonly ResourceGroup[] groups;

    /// <summary>By group: its units' mean output, weighted by the loss probability.</summary>
    private readonly double[] weightedMw;

    public ExactRatings(ExactResults system)
    {
        plan = system.Study.Plan;
        groups = ResourceGroup.Of(plan);
        weightedMw = new double[groups.Length];
        double lossHours = system.Pool.Hlole.Mean;
        if (lossHours == 0)
        {
            throw new StudyException($"The study never loses load, so nothing can save any. {Advice}");
        }

        var output = new MeanOutput(plan, OutageChain.All(plan));
        foreach (var (step, probability) in system.PoolProbabilities.Index())
        {
            double weight =
                plan.Calendar.WeatherAt(step).Probability * probability * plan.Calendar.StepHours / lossHours;
            for (int group = 0; group < groups.Length; group++)
            {
                weightedMw[group] += weight * output.Mw(groups[group], plan.Calendar.MomentAt(step));
            }
        }
    }

    public static Problem? LeftOut(Plan plan)
    {
        string[] classes = [.. Dispatched(ResourceGroup.Of(plan)).Select(name => $"'{name}'")];
        if (classes.Length == 0)
        {
            return null;
        }

        string message =
            $"Convolution cannot dispatch {string.Join(", ", classes)}, and gives no rating. Use `Method.Sequential`.";
        return new Problem(message) { IsSerious = true };
    }

    public ImmutableArray<Rating> Of(Increment[] increments)
    {
        string[] dispatched = Dispatched(groups);
        var rated = Increment.OfClasses(groups).Concat(increments.Where(increment => increment.Area is not null));
        return
        [
            .. rated
                .Where(increment => increment.Groups.Length == 0 || !dispatched.Contains(increment.Category))
                .Select(Rate),
        ];
    }

    private static string[] Dispatched(ResourceGroup[] groups) =>
        [.. groups.Where(group => group.Members.Length > 0).Select(group => group.Category).Distinct()];

    private Rating Rate(Increment increment)
    {
        string? area = increment.Area is int index ? plan.NameOf(index) : null;
        if (increment.Groups.Length == 0)
        {
            return new Rating(increment.Category, area, 1, 1, 1) { LossHourOutput = 1 };
        }

        double mw = increment.PresentMw(groups);
        double value = increment.Groups.Sum(group => weightedMw[group]) / mw;
        bool canFail = increment
            .Groups.SelectMany(group => groups[group].Units)
            .Any(unit => plan.Study.Units[unit].CanFail);
        return new Rating(increment.Category, area, value, value, value)
        {
            Mw = mw,
            LossHourOutput = canFail ? null : value,
        };
    }
}
