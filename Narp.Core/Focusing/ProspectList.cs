namespace Narp.Core.Focusing;

/// <summary>The prospects that hold nearly all of a guessed risk.</summary>
internal sealed class ProspectList
{
    /// <summary>A prospect with less than this share of all the risk is left to the plain years.</summary>
    private const double SmallestShare = 2e-7;

    /// <summary>So are the smallest that together have this share.</summary>
    private const double DroppedShare = 2e-4;

    // Each prospect makes the weights dearer, so of a long list this larger share goes.
    private const double DroppedShareOfMany = 2e-3;
    private const int ManyProspects = 10_000;

    /// <summary>A guess is rough, so samples follow this power of the risk, which is kinder to small ones.</summary>
    private const double Flattening = 0.85;

    private readonly List<Prospect> prospects = [];
    private double totalRisk;

    public double SmallestRisk => SmallestShare * totalRisk;

    public void Add(Prospect prospect)
    {
        if (prospect.Risk > SmallestRisk)
        {
            prospects.Add(prospect);
            totalRisk += prospect.Risk;
        }
    }

    /// <summary>Those that are kept, each with its part of some samples in place of its risk.</summary>
    public List<Prospect> Allot(double samples)
    {
        double[] risks = [.. prospects.Select(prospect => prospect.Risk)];
        Array.Sort(risks);
        double droppedRisk = 0;
        double smallestKept = 0;
        for (int index = 0; index < risks.Length; index++)
        {
            double share = risks.Length - index > ManyProspects ? DroppedShareOfMany : DroppedShare;
            if (droppedRisk > share * totalRisk)
            {
                break;
            }

            smallestKept = risks[index];
            droppedRisk += risks[index];
        }

        var kept = prospects.FindAll(prospect => prospect.Risk >= smallestKept);
        kept = kept.ConvertAll(prospect => prospect with { Risk = Math.Pow(prospect.Risk / totalRisk, Flattening) });
        double sum = kept.Sum(prospect => prospect.Risk);
        return kept.ConvertAll(prospect => prospect with { Risk = samples * prospect.Risk / sum });
    }
}
