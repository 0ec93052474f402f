using System.Runtime.Intrinsics;

namespace Narp.Core.Sampling;

/// <summary>
/// The few operations on 32-bit lanes that the kernels need, so that one kernel serves every vector width.
/// </summary>
internal interface ILanes<TSelf>
    where TSelf : struct, ILanes<TSelf>
{
    static abstract int Count { get; }

    /// <summary>A bit for each negative lane.</summary>
    ulong SignBits { get; }

    static abstract TSelf operator +(TSelf left, TSelf right);

    static abstract TSelf operator *(TSelf left, TSelf right);

    static abstract TSelf operator ^(TSelf left, TSelf right);

    static abstract TSelf operator |(TSelf left, TSelf right);

    static abstract TSelf operator >>>(TSelf value, int bits);

    static abstract TSelf All(int value);

    /// <summary>All ones where the draw is above the limit.</summary>
    static abstract TSelf Above(TSelf draw, TSelf limit);

    /// <summary>Adds the size where the draw is not above the limit.</summary>
    static abstract TSelf AddUnlessAbove(TSelf sum, TSelf size, TSelf draw, TSelf limit);
}

internal readonly struct Lanes512(Vector512<int> value) : ILanes<Lanes512>
{
    private readonly Vector512<int> lanes = value;

    public static int Count => Vector512<int>.Count;

    public ulong SignBits => lanes.ExtractMostSignificantBits();

    public static Lanes512 operator +(Lanes512 left, Lanes512 right) => new(left.lanes + right.lanes);

    public static Lanes512 operator *(Lanes512 left, Lanes512 right) => new(left.lanes * right.lanes);

    public static Lanes512 operator ^(Lanes512 left, Lanes512 right) => new(left.lanes ^ right.lanes);

    public static Lanes512 operator |(Lanes512 left, Lanes512 right) => new(left.lanes | right.lanes);

    public static Lanes512 operator >>>(Lanes512 value, int bits) => new(value.lanes >>> bits);

    public static Lanes512 All(int value) => new(Vector512.Create(value));

    public static Lanes512 Above(Lanes512 draw, Lanes512 limit) => new(Vector512.GreaterThan(draw.lanes, limit.lanes));

    public static Lanes512 AddUnlessAbove(Lanes512 sum, Lanes512 size, Lanes512 draw, Lanes512 limit) =>
        new(
            Vector512.ConditionalSelect(
                Vector512.LessThanOrEqual(draw.lanes, limit.lanes),
                sum.lanes + size.lanes,
                sum.lanes
            )
        );
}

internal readonly struct Lanes256(Vector256<int> value) : ILanes<Lanes256>
{
    private readonly Vector256<int> lanes = value;

    public static int Count => Vector256<int>.Count;

    public ulong SignBits => lanes.ExtractMostSignificantBits();

    public static Lanes256 operator +(Lanes256 left, Lanes256 right) => new(left.lanes + right.lanes);

    public static Lanes256 operator *(Lanes256 left, Lanes256 right) => new(left.lanes * right.lanes);

    public static Lanes256 operator ^(Lanes256 left, Lanes256 right) => new(left.lanes ^ right.lanes);

    public static Lanes256 operator |(Lanes256 left, Lanes256 right) => new(left.lanes | right.lanes);

    public static Lanes256 operator >>>(Lanes256 value, int bits) => new(value.lanes >>> bits);

    public static Lanes256 All(int value) => new(Vector256.Create(value));

    public static Lanes256 Above(Lanes256 draw, Lanes256 limit) => new(Vector256.GreaterThan(draw.lanes, limit.lanes));

    public static Lanes256 AddUnlessAbove(Lanes256 sum, Lanes256 size, Lanes256 draw, Lanes256 limit) =>
        new(sum.lanes + Vector256.AndNot(size.lanes, Vector256.GreaterThan(draw.lanes, limit.lanes)));
}

internal readonly struct Lanes128(Vector128<int> value) : ILanes<Lanes128>
{
    private readonly Vector128<int> lanes = value;

    public static int Count => Vector128<int>.Count;

    public ulong SignBits => lanes.ExtractMostSignificantBits();

    public static Lanes128 operator +(Lanes128 left, Lanes128 right) => new(left.lanes + right.lanes);

    public static Lanes128 operator *(Lanes128 left, Lanes128 right) => new(left.lanes * right.lanes);

    public static Lanes128 operator ^(Lanes128 left, Lanes128 right) => new(left.lanes ^ right.lanes);

    public static Lanes128 operator |(Lanes128 left, Lanes128 right) => new(left.lanes | right.lanes);

    public static Lanes128 operator >>>(Lanes128 value, int bits) => new(value.lanes >>> bits);

    public static Lanes128 All(int value) => new(Vector128.Create(value));

    public static Lanes128 Above(Lanes128 draw, Lanes128 limit) => new(Vector128.GreaterThan(draw.lanes, limit.lanes));

    public static Lanes128 AddUnlessAbove(Lanes128 sum, Lanes128 size, Lanes128 draw, Lanes128 limit) =>
        new(sum.lanes + Vector128.AndNot(size.lanes, Vector128.GreaterThan(draw.lanes, limit.lanes)));
}
