using System.Numerics;
using Narp.Core.Estimation.Statistics;

namespace Narp.Core.Estimation;

/// <summary>Loss hours, daily peaks with a loss, and unserved energy. Their means are HLOLE, LOLE and EUE.</summary>
/// <remarks>Snapshots hold it as it lies in memory, so its fields and their order cannot change.</remarks>
internal readonly record struct LossTotals(double Hours, double Days, double Mwh)
{
    public static LossTotals operator +(LossTotals left, LossTotals right) =>
        new(left.Hours + right.Hours, left.Days + right.Days, left.Mwh + right.Mwh);

    public static LossTotals operator *(LossTotals value, double factor) =>
        new(value.Hours * factor, value.Days * factor, value.Mwh * factor);
}

/// <summary>The sums over years of <see cref="LossTotals"/>.</summary>
/// <remarks>Snapshots hold it as it lies in memory, so its fields and their order cannot change.</remarks>
internal readonly record struct LossMoments(Moments Hours, Moments Days, Moments Mwh)
    : IAdditionOperators<LossMoments, LossMoments, LossMoments>
{
    public static LossMoments operator +(LossMoments left, LossMoments right) =>
        new(left.Hours + right.Hours, left.Days + right.Days, left.Mwh + right.Mwh);

    public static LossMoments Of(LossTotals year) =>
        new(Moments.Of(year.Hours), Moments.Of(year.Days), Moments.Of(year.Mwh));
}
