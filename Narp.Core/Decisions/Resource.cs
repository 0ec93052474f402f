using Narp.Core.Decisions;

namespace Narp.Core;

/// <summary>The resource whose capacity credit is wanted.</summary>
public sealed class Resource
{
    private const int NamesListed = 12;

    private readonly Func<SearchSetup, StudyPair> pair;

    private Resource(Func<SearchSetup, StudyPair> pair) => this.pair = pair;

    /// <summary>The study with the resource, if it is given as one.</summary>
    internal Study? Augmented { get; private init; }

    /// <summary>A unit, store or demand response of the study.</summary>
    /// <param name="oneMore">Values one more like it (marginal credit), instead of the one that is there.</param>
    public static Resource Named(string name, bool oneMore = false) =>
        new(setup =>
        {
            var devices = Find(setup.Frozen, device => device.Name, name, "unit, store or demand response");
            return PairOf(setup, devices, $"'{name}'", oneMore);
        });

    /// <summary>All the devices of a category together.</summary>
    /// <param name="oneMore">Values one more like the middle-sized one (marginal credit), instead of them all.</param>
    public static Resource OfCategory(string category, bool oneMore = false) =>
        new(setup =>
        {
            var devices = Find(setup.Frozen, device => device.Category, category, "category");
            return PairOf(setup, devices, $"category '{category}'", oneMore);
        });

    /// <summary>Whatever a second study adds to the first.</summary>
    /// <param name="locate">Adds the file and line to each problem found in the second study.</param>
    public static Resource AddedBy(
        Study augmented,
        string description = "what the second study adds",
        Func<Problem, Problem>? locate = null
    )
    {
        ArgumentNullException.ThrowIfNull(augmented);
        StudyPair Pair(SearchSetup setup)
        {
            var frozen = setup.Freeze(FrozenMaintenance.KeepingWeeks(augmented, setup.Frozen), locate);
            return StudyPair.Between(setup.Frozen, frozen, description);
        }

        return new Resource(Pair) { Augmented = augmented };
    }

    internal StudyPair PairIn(SearchSetup setup) => pair(setup);

    private static StudyPair PairOf(SearchSetup setup, Device[] devices, string description, bool oneMore) =>
        oneMore ? StudyPair.Adding(setup, devices) : StudyPair.Removing(setup.Frozen, devices, description);

    /// <summary>The devices with a name or category. Letter case is ignored if there is no exact match.</summary>
    private static Device[] Find(Study study, Func<Device, string> label, string wanted, string kind)
    {
        StringComparison[] comparisons = [StringComparison.Ordinal, StringComparison.OrdinalIgnoreCase];
        foreach (var comparison in comparisons)
        {
            Device[] matching = [.. study.Devices.Where(device => label(device).Equals(wanted, comparison))];
            if (matching.Length > 0)
            {
                return matching;
            }
        }

        var known = study.Devices.Select(label).Where(name => name.Length > 0).Distinct();
        string listed = string.Join(", ", known.Take(NamesListed).DefaultIfEmpty("none"));
        throw new StudyException($"The study has no {kind} '{wanted}'. It has: {listed}.");
    }
}
