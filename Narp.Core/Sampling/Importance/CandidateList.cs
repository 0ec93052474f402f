namespace Narp.Core.Sampling.Importance;

/// <summary>The prospects that hold nearly all of a guessed risk.</summary>
internal sealed class CandidateList
{
    /// <summary>A prospect with less than this share of all the risk is left to the plain years.</summary>
    private const double SmallestShare = 2e-7;

    /// <summary>So are the smallest that together have this share.</summary>
    private const double DroppedShare = 2e-4;

    // Each prospect makes the weights dearer, so of a long list this larger share goes.
    private const double DroppedShareOfMany = 2e-3;
    private const int ManyCandidates = 10_000;

    /// <summary>A guess is rough, so samples follow this power of the risk, which is kinder to small ones.</summary>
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

    /// <summary>Those that are kept, each with its part of some samples in place of its risk.</summary>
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
