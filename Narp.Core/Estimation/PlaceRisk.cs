using Narp.Core.Model.Planning;

namespace Narp.Core.Estimation;

/// <summary>
/// The risk figures of one place, which is an area or the pool, from simulation or from convolution.
/// <see cref="AdequacyIndex"/> takes its values from here.
/// </summary>
internal abstract class PlaceRisk(CheckedStudy study, int place)
{
    private const double PartsPerMillion = 1e6;

    public Plan Plan => study.Plan;

    public int Place => place;

    public Reserve Reserve => study.Reserves[place];

    public abstract Estimate LossDays { get; }

    public abstract Estimate PeakLossDays { get; }

    public abstract Estimate LossHours { get; }

    public abstract Estimate UnservedMwh { get; }

    public abstract Estimate MeanLossMw { get; }

    public abstract Estimate LossAtYearPeak { get; }

    public abstract IEnumerable<EmergencyUse> EmergencyUses();

    public abstract IEnumerable<MonthIndices> Months();

    public static double PpmPerMwh(double demandMwh) => demandMwh > 0 ? PartsPerMillion / demandMwh : 0;

    /// <summary>An energy in parts per million of the demand.</summary>
    public Estimate OverDemand(Estimate mwh) => mwh.Times(PpmPerMwh(Reserve.DemandMwh));
}
