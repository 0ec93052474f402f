using Narp.Transmission.Grids;

namespace Narp.Core.Model.Planning;

/// <summary>What a tie can carry each way.</summary>
internal readonly record struct TieLimits(double ForwardMw, double ReverseMw)
{
    public double LowerMw => Math.Min(ForwardMw, ReverseMw);

    public static TieLimits In(Limits limits, int tie) => new(limits.ForwardMw[tie], limits.ReverseMw[tie]);

    public TieLimits Capped(double? forwardCapMw, double? reverseCapMw) =>
        new(
            double.MinNative(ForwardMw, forwardCapMw ?? double.MaxValue),
            double.MinNative(ReverseMw, reverseCapMw ?? double.MaxValue)
        );

    public void CopyTo(Limits limits, int tie)
    {
        limits.ForwardMw[tie] = ForwardMw;
        limits.ReverseMw[tie] = ReverseMw;
    }
}
