namespace Narp.Core.Estimation;

/// <summary>
/// What a standard's limit is held against, for a year, with a 95% interval that holds with few losses too.
/// </summary>
/// <param name="Upper">Infinite if no bound can be given.</param>
internal sealed record StandardFigure(double Value, double Lower, double Upper)
{
    /// <summary>Its part from each simulated year, or the one exact value.</summary>
    public double[] ByYear { get; init; } = [Value];

    /// <summary>Whether it rests on so few years with a loss that its spread cannot be trusted.</summary>
    public bool SawFew { get; init; }

    public static StandardFigure Exact(double value) => new(value, value, value);

    public StandardFigure Times(double factor) =>
        new(Value * factor, Lower * factor, Upper * factor)
        {
            ByYear = Array.ConvertAll(ByYear, value => value * factor),
            SawFew = SawFew,
        };
}
