namespace Narp.Core.Model.Planning;

/// <summary>The precision in which prepared values are stored.</summary>
internal readonly record struct Precision(bool IsSingle)
{
    public double Store(double value) => IsSingle ? (float)value : value;
}
