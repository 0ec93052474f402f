namespace Narp.Core.Fortran.Report;

/// <summary>One row of the report's loss tables, in single precision. Each formula is rounded only once.</summary>
internal readonly record struct LossRow(float Hours, float Mwh, float Days, float PeakMw)
{
    public float MeanMw => Hours > 0 ? Mwh / Hours : 0;

    public float MeanPeakMw => Days > 0 ? PeakMw / Days : 0;

    public LossRow Plus(LossRow other, double weight) =>
        new(
            (float)(Hours + (other.Hours * weight)),
            (float)(Mwh + (other.Mwh * weight)),
            (float)(Days + (other.Days * weight)),
            (float)(PeakMw + (other.PeakMw * weight))
        );

    public LossRow PlusSquare(LossRow other) =>
        new(
            (float)(Hours + ((double)other.Hours * other.Hours)),
            (float)(Mwh + ((double)other.Mwh * other.Mwh)),
            (float)(Days + ((double)other.Days * other.Days)),
            0
        );

    public LossRow Over(int years) => new(Hours / years, Mwh / years, Days / years, PeakMw / years);
}
