namespace Narp.Core.Sampling.Importance;

/// <summary>The candidates that account for nearly all of the estimated risk.</summary>
internal sealed class CandidateList
{
    /// <summary>A candidate with less than this share of the total risk is left to the plain years.</summary>
    private const double SmallestShare = 2e-7;

    /// <summary>The smallest candidates are also dropped, until they add up to this share of the risk.</summary>
    private const double DroppedShare = 2e-4;

    // Each candidate makes the weights more expensive to compute, so a long list drops this larger share.
    private const double DroppedShareOfMany = 2e-3;
    private const int ManyCandidates = 10_000;

    /// <summary>Estimates are rough, so samples go by this power of the risk, which favours small risks.</summary>
    private const double Flattening = 0.85;

    private readonly List<Candidate> candidates = [];
    private double totalRisk;

    public double SmallestRisk => SmallestShare * totalRisk;

    public void Add(Candidate candidate)
    {
        if (candidate.Risk > SmallestRisk)
        {
            candidates.Add(candidate);
            totalRisk += candidate.Risk;
        }
    }

    /// <summary>Divides the samples among the kept candidates. In the result, Risk is the expected count.</summary>
    public List<Candidate> Allot(double samples)
    {
        double[] risks = [.. candidates.Select(candidate => candidate.Risk)];
        Array.Sort(risks);
        double droppedRisk = 0;
        double smallestKept = 0;
        for (int index = 0; index < risks.Length; index++)
        {
            double share = risks.Length - index > ManyCandidates ? DroppedShareOfMany : DroppedShare;
            if (droppedRisk > share * totalRisk)
            {
                break;
            }

            smallestKept = risks[index];
            droppedRisk += risks[index];
        }

        var kept = candidates.FindAll(candidate => candidate.Risk >= smallestKept);
        kept = kept.ConvertAll(candidate => candidate with { Risk = Math.Pow(candidate.Risk / totalRisk, Flattening) });
        double sum = kept.Sum(candidate => candidate.Risk);
        return kept.ConvertAll(candidate => candidate with { Risk = samples * candidate.Risk / sum });
    }
}
