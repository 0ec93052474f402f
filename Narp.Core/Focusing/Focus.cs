namespace Narp.Core.Focusing;

/// <summary>A rule for drawing outages more often: their odds grow exponentially with the harm that they do.</summary>
/// <param name="Step">Where the harms are measured.</param>
/// <param name="PerMw">The rise in the logarithm of the odds for each MW of harm.</param>
internal sealed record TiltRule(Bottleneck Bottleneck, int Step, double PerMw);

/// <summary>Extra samples whose states in one step are drawn by one tilt.</summary>
/// <param name="Count">How many a year takes, on average.</param>
internal readonly record struct Aim(int Step, int Tilt, double Count);

/// <summary>
/// Where the extra samples go. Any focus gives unbiased means, and a good one gives small errors. It names no device,
/// so the variants of a study can share one, and with it their random numbers.
/// </summary>
/// <param name="Aims">In the order of their steps.</param>
/// <param name="LeadSteps">
/// How long before its day a sample leaves a common path. Null where no state is carried.
/// </param>
internal sealed record Focus(TiltRule[] Tilts, Aim[] Aims, int? LeadSteps)
{
    /// <summary>One with the samples of all of these, each with its counts times a share.</summary>
    public static Focus Joined(IEnumerable<Focus> parts, double share)
    {
        List<TiltRule> tilts = [];
        List<Aim> aims = [];
        int? leadSteps = null;
        foreach (var part in parts)
        {
            aims.AddRange(part.Aims.Select(aim => new Aim(aim.Step, tilts.Count + aim.Tilt, share * aim.Count)));
            tilts.AddRange(part.Tilts);
            leadSteps = leadSteps is null || part.LeadSteps > leadSteps ? part.LeadSteps : leadSteps;
        }

        return new Focus([.. tilts], [.. aims.OrderBy(aim => aim.Step)], leadSteps);
    }
}
