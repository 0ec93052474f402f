namespace Narp.Core;

/// <summary>Where a trial's load or capacity goes: a share for each area of the study, adding up to 1.</summary>
internal sealed record AreaShares(double[] Shares)
{
    /// <summary>Null if there is no weight at all.</summary>
    public static AreaShares? InProportion(IEnumerable<double> weights) =>
        weights.Select(weight => Math.Max(0, weight)).ToArray() is var all && all.Sum() > 0
            ? new([.. all.Select(weight => weight / all.Sum())])
            : null;

    public Study AddLoad(Study study, double mw) =>
        study with
        {
            Areas = [.. study.Areas.Zip(Shares, (area, share) => area with { AddedLoadMw = share * mw })],
        };

    /// <summary>Capacity that never fails. Taking it away is the same as adding load.</summary>
    public Study AddFirmCapacity(Study study, double mw) =>
        mw <= 0
            ? AddLoad(study, -mw)
            : study with
            {
                Units =
                [
                    .. study.Units,
                    .. study.Areas.Zip(Shares, (area, share) =>
                        new Unit($"(firm capacity in {area.Name})", area.Name, share * mw)
                    ),
                ],
            };

    /// <summary>Raises the areas' peaks, and with them their whole load.</summary>
    public Study AddToPeaks(Study study, double mw) =>
        study with
        {
            Areas =
            [
                .. study.Areas.Zip(Shares, (area, share) =>
                    area with
                    {
                        PeakMw = Math.Max(0, area.EffectivePeakMw + (share * mw)),
                    }
                ),
            ],
        };
}
