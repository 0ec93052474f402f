namespace Narp.Core.Decisions;

/// <summary>Where a trial's load or capacity goes: a share for each area of the study, adding up to 1.</summary>
internal sealed record AreaSplit(double[] Shares)
{
    /// <summary>The area with the largest share.</summary>
    public int MainArea => Shares.Index().MaxBy(share => share.Item).Index;

    /// <summary>Null if no weight is above 0.</summary>
    public static AreaSplit? InProportion(IEnumerable<double> weights)
    {
        double[] positive = [.. weights.Select(weight => Math.Max(0, weight))];
        double sum = positive.Sum();
        return sum > 0 ? new AreaSplit(Array.ConvertAll(positive, weight => weight / sum)) : null;
    }

    /// <summary>In proportion to the areas' peaks at the base forecast.</summary>
    public static AreaSplit ByPeakLoad(CheckedStudy study)
    {
        if (InProportion(study.Reserves.SkipLast(1).Select(reserve => reserve.PeakMw)) is not { } byPeak)
        {
            throw new StudyException("The study has no load, so it meets every standard.");
        }

        return byPeak;
    }

    /// <summary>Null if the request gives no area shares.</summary>
    public static AreaSplit? AskedBy(SearchRequest request, Study study)
    {
        if (request.AreaShares is not { } weights)
        {
            return null;
        }

        var areas = study.AreaIndexes();
        if (weights.Keys.FirstOrDefault(name => !areas.ContainsKey(name)) is { } unknown)
        {
            throw new StudyException($"The study has no area '{unknown}'. Correct it in `AreaShares`.");
        }

        if (!weights.Values.All(weight => weight >= 0 && double.IsFinite(weight)) || weights.Values.Sum() == 0)
        {
            throw new StudyException("Give `AreaShares` weights of 0 or more, and at least one above 0.");
        }

        return InProportion(study.Areas.Select(area => weights.GetValueOrDefault(area.Name)));
    }

    /// <summary>The share that both put in the same areas.</summary>
    public double OverlapWith(AreaSplit other) => Shares.Zip(other.Shares, Math.Min).Sum();

    /// <summary>Adds perfect capacity. A negative amount is added as constant load.</summary>
    public Study AddFirmCapacity(Study study, double mw)
    {
        if (mw <= 0)
        {
            var loaded = study.Areas.Zip(Shares, (area, share) => area with { AddedLoadMw = share * -mw });
            return study with { Areas = [.. loaded] };
        }

        Unit Firm(Area area, double share) => new($"(firm capacity in {area.Name})", area.Name, share * mw);
        return study with { Units = study.Units.AddRange(study.Areas.Zip(Shares, Firm)) };
    }

    /// <summary>Raises the areas' peaks at the base forecast, and with them their whole load.</summary>
    /// <param name="reserves">The study's, which hold those peaks.</param>
    public Study AddToPeaks(Study study, ImmutableArray<Reserve> reserves, double mw)
    {
        Area Raised(Area area, int place)
        {
            // An area states its peak before the forecast's multiplier.
            double basePeakMw = reserves[place].PeakMw;
            double statedPerBaseMw = basePeakMw > 0 ? area.EffectivePeakMw / basePeakMw : 1;
            return area with { PeakMw = Math.Max(0, area.EffectivePeakMw + (Shares[place] * mw * statedPerBaseMw)) };
        }

        return study with
        {
            Areas = [.. study.Areas.Select(Raised)],
        };
    }

    /// <summary>The most MW that can be taken from the peaks before an area has no load left.</summary>
    public double LargestCutMw(ImmutableArray<Reserve> reserves) =>
        Shares.Zip(reserves, (share, reserve) => share > 0 ? reserve.PeakMw / share : double.PositiveInfinity).Min();
}
