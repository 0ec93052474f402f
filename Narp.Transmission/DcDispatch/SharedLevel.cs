namespace Narp.Transmission.DcDispatch;

/// <summary>One more column of an <see cref="AreaProgram"/>, which raises several areas' exports together.</summary>
internal sealed class SharedLevel(int areaCount)
{
    /// <summary>By area, its participation factor: the extra MW that it exports for each MW of the level.</summary>
    public double[] Parts { get; } = new double[areaCount];

    /// <summary>By area: the least that it may export.</summary>
    public double[] FloorMw { get; } = new double[areaCount];

    public double HighestMw { get; set; }

    /// <summary>Limits, by their numbers in the <see cref="LimitTable"/>, whose flows are fixed at these MW.</summary>
    public List<(int Limit, double Mw)> HeldLimits { get; } = [];

    public double FactorIn(ReadOnlySpan<double> areaFactors)
    {
        double sum = 0;
        for (int area = 0; area < Parts.Length; area++)
        {
            sum += Parts[area] * areaFactors[area];
        }

        return sum;
    }
}
