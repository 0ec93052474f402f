namespace Narp.Core.Estimation.Statistics;

/// <summary>
/// A sum in fixed point like <see cref="ExactSum"/>, but to 2^-94, for the tiny values of weighted samples.
/// </summary>
/// <remarks>Snapshots hold it as it lies in memory, so its fields and their order cannot change.</remarks>
/// <param name="Rest">The rounding error of the coarse sum, scaled up by 2^62.</param>
internal readonly record struct FineSum(ExactSum Coarse, ExactSum Rest)
{
    /// <summary>Small enough that a scaled rounding error takes the fast path of <see cref="ExactSum.Of"/>.</summary>
    private const double RestScale = 1L << 62;

    public double Value => Coarse.Value + (Rest.Value / RestScale);

    public static FineSum operator +(FineSum left, FineSum right) =>
        new(left.Coarse + right.Coarse, left.Rest + right.Rest);

    public static FineSum Of(double value)
    {
        double coarse = Math.Round(value / ExactSum.Resolution) * ExactSum.Resolution;
        return new FineSum(ExactSum.Of(coarse), ExactSum.Of((value - coarse) * RestScale));
    }
}

/// <summary><see cref="Moments"/> with <see cref="FineSum"/>s.</summary>
/// <remarks>Snapshots hold it as it lies in memory, so its fields and their order cannot change.</remarks>
internal readonly record struct FineMoments(FineSum Sum, FineSum Squares)
{
    /// <summary>A variance below this share of the mean square is round-off.</summary>
    private const double RoundOffShare = 1e-14;

    public static FineMoments operator +(FineMoments left, FineMoments right) =>
        new(left.Sum + right.Sum, left.Squares + right.Squares);

    public static FineMoments Of(double value) => new(FineSum.Of(value), FineSum.Of(value * value));

    public Estimate Estimate(int count)
    {
        double mean = Sum.Value / count;
        double meanSquare = Squares.Value / count;
        double variance = meanSquare - (mean * mean);
        bool isConstant = count < 2 || variance <= RoundOffShare * meanSquare;
        return new Estimate(mean, isConstant ? 0 : Math.Sqrt(variance / (count - 1)));
    }
}
