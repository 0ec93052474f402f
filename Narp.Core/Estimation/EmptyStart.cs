namespace Narp.Core.Estimation;

/// <summary>Whether it matters that stores start each year empty.</summary>
internal sealed class EmptyStart(Study study)
{
    /// <summary>A warning is given if the empty start may account for this share of the pool's EUE.</summary>
    private const double DecidingShare = 0.05;

    /// <summary>Stores count as full at this share of their capacity.</summary>
    private const double FullShare = 0.95;

    private readonly double missingMwh = study
        .Stores.Where(store => store is { InitialStateOfCharge: 0, IsCyclic: false })
        .Sum(store => store.EnergyMwh[0]);

    public bool Applies => missingMwh > 0;

    public double FullMwh { get; } = FullShare * study.Stores.Sum(store => store.EnergyMwh.Min);

    /// <summary>Starting full could save at most the missing energy, and only losses before the stores fill.</summary>
    /// <param name="earlyMwh">The part of the pool's EUE that falls before the stores have filled.</param>
    public Problem? Warning(double earlyMwh, double poolMwh)
    {
        if (poolMwh == 0 || Math.Min(earlyMwh, missingMwh) < DecidingShare * poolMwh)
        {
            return null;
        }

        string message =
            "Stores start each year empty, "
            + Invariant($"and {earlyMwh / poolMwh:P0} of the unserved energy falls before they have filled. ")
            + "If they would start with energy, give its share as INITIAL SOC.";
        return new Problem(message) { IsSerious = true };
    }
}
