namespace Narp.Core.Sampling.Importance;

/// <summary>Defines a proposal distribution, in which an outage's odds grow exponentially with its impact.</summary>
/// <param name="Step">The step in which the impacts are measured.</param>
/// <param name="PerMw">The rise in log-odds for each MW of impact.</param>
internal sealed record ProposalRule(Bottleneck Bottleneck, int Step, double PerMw);

/// <summary>The extra samples that draw the states of one step from one proposal distribution.</summary>
/// <param name="Count">The expected number of these samples in a year.</param>
internal readonly record struct Stratum(int Step, int Proposal, double Count);

/// <summary>
/// The design of importance sampling: which steps get extra samples, how many, and from which proposals. Any design
/// gives unbiased means, and a good one gives small errors. It holds no device numbers, so a base case and its
/// perturbed cases can share one, and with it their random numbers.
/// </summary>
/// <param name="Strata">In the order of their steps.</param>
/// <param name="LeadSteps">
/// How long before its window a sample branches from the common path (see <see cref="Window"/>). Null if steps carry no
/// state.
/// </param>
internal sealed record ImportanceDesign(ProposalRule[] Proposals, Stratum[] Strata, int? LeadSteps)
{
    /// <summary>Merges several designs, and multiplies every count by a share.</summary>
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
