namespace Narp.Core.Simulation;

/// <summary>One measure of one area, interface or device.</summary>
/// <param name="IsAveraged">Over the horizon it is a mean, not a sum.</param>
internal sealed record SeriesColumn(string Measure, string Name, bool IsAveraged, Func<StepView, double> Read)
{
    public Quantities Quantity { get; init; }
}
