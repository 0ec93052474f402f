namespace Narp.Core.Decisions.Ratings;

/// <summary>A small addition to be rated: a scaled copy of each device in some groups, or perfect capacity.</summary>
/// <param name="Area">Null if it is not confined to one area.</param>
/// <param name="Groups">Indexes into the plan's <see cref="ResourceGroup"/>s. Empty for perfect capacity.</param>
internal sealed record Increment(string Category, int? Area, int[] Groups)
{
    public const string Perfect = "perfect";

    /// <summary>For perfect capacity, the share that each area gets.</summary>
    public double[]? AreaShares { get; private init; }

    /// <summary>The perfect capacity that ratings are relative to, followed by the increments to rate.</summary>
    public static Increment[] Of(ResourceGroup[] groups, double[] peakShares, bool byArea)
    {
        var perfect = new Increment(Perfect, Area: null, []) { AreaShares = peakShares };
        if (!byArea)
        {
            return [perfect, .. OfClasses(groups)];
        }

        Increment PerfectIn(int area) =>
            new(Perfect, area, []) { AreaShares = [.. peakShares.Select((_, other) => other == area ? 1.0 : 0)] };

        return
        [
            perfect,
            .. groups.Select((group, index) => new Increment(group.Category, group.Area, [index])),
            .. Enumerable.Range(0, peakShares.Length).Select(PerfectIn),
        ];
    }

    public static IEnumerable<Increment> OfClasses(ResourceGroup[] groups) =>
        Enumerable
            .Range(0, groups.Length)
            .GroupBy(index => groups[index].Category)
            .Select(ofClass => new Increment(ofClass.Key, Area: null, [.. ofClass]));

    /// <summary>The existing MW of its groups.</summary>
    public double PresentMw(ResourceGroup[] groups) => Groups.Sum(group => groups[group].Mw);
}
