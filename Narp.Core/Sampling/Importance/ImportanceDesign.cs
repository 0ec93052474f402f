namespace Narp.Core.Sampling.Importance;

/// <summary>A rule for drawing outages more often: their odds grow exponentially with the harm that they do.</summary>
/// <param name="Step">Where the harms are measured.</param>
/// <param name="PerMw">The rise in the logarithm of the odds for each MW of harm.</param>
internal sealed record ProposalRule(Bottleneck Bottleneck, int Step, double PerMw);

/// <summary>Extra samples whose states in one step are drawn by one tilt.</summary>
/// <param name="Count">How many a year takes, on average.</param>
internal readonly record struct Stratum(int Step, int Proposal, double Count);

/// <summary>
/// Where the extra samples go. Any focus gives unbiased means, and a good one gives small errors. It names no device,
/// so the variants of a study can share one, and with it their random numbers.
/// </summary>
/// <param name="Strata">In the order of their steps.</param>
/// <param name="LeadSteps">
/// How long before its day a sample leaves a common path. Null where no state is carried.
/// </param>
internal sealed record ImportanceDesign(ProposalRule[] Proposals, Stratum[] Strata, int? LeadSteps)
{
    /// <summary>One with the samples of all of these, each with its counts times a share.</summary>
    public static ImportanceDesign Joined(IEnumerable<ImportanceDesign> parts, double share)
    {
        List<ProposalRule> proposals = [];
        List<Stratum> strata = [];
        int? leadSteps = null;
        foreach (var part in parts)
        {
            strata.AddRange(
                part.Strata.Select(stratum => new Stratum(
                    stratum.Step,
                    proposals.Count + stratum.Proposal,
                    share * stratum.Count
                ))
            );
            proposals.AddRange(part.Proposals);
            leadSteps = leadSteps is null || part.LeadSteps > leadSteps ? part.LeadSteps : leadSteps;
        }

        return new ImportanceDesign([.. proposals], [.. strata.OrderBy(stratum => stratum.Step)], leadSteps);
    }
}
