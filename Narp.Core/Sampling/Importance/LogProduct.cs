using System.Runtime.CompilerServices;

namespace Narp.Core.Sampling.Importance;

/// <summary>A product of many moderate factors, kept partly as a logarithm against overflow and underflow.</summary>
internal struct LogProduct()
{
    private const double LargestKept = 1e100;

    private double product = 1;
    private double logarithm;

    public readonly double Logarithm => product == 1 ? logarithm : logarithm + Math.Log(product);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Times(double factor)
    {
        product *= factor;
        if (product is > LargestKept or < 1 / LargestKept)
        {
            logarithm += Math.Log(product);
            product = 1;
        }
    }
}
