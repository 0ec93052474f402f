namespace Narp.Core.Estimation;

/// <summary>The yearly figure to compare with a standard's limit, with a 95% interval valid for few losses.</summary>
/// <param name="Upper">Infinite if no bound can be given.</param>
internal sealed record StandardFigure(double Value, double Lower, double Upper)
{
    /// <summary>With fewer loss years than this, the observed sizes say little about unobserved losses.</summary>
    private const int FewLossYears = 10;

    public double StandardError { get; init; }

    /// <summary>Whether it rests on so few years with a loss that its spread cannot be trusted.</summary>
    public bool HasFewLosses { get; init; }

    /// <summary>For a figure that may be only a floor, the most that the true one can be.</summary>
    public double? Ceiling { get; init; }

    public static StandardFigure Exact(double value) => new(value, value, value);

    public static StandardFigure Of(Estimate mean, double[] byYear) =>
        new(mean.Mean, mean.Lower, mean.Upper) { StandardError = mean.StandardError, HasFewLosses = AreFew(byYear) };

    public static bool AreFew(double[] byYear) => byYear.Count(value => value != 0) < FewLossYears;

    public StandardFigure Times(double factor) =>
        new(Value * factor, Lower * factor, Upper * factor)
        {
            StandardError = StandardError * factor,
            HasFewLosses = HasFewLosses,
            Ceiling = Ceiling * factor,
        };
}
