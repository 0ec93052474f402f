namespace Narp.Core.Simulation;

/// <summary>One measure of one area, interface or device.</summary>
/// <param name="IsAveraged">Whether its figure for the whole horizon is a mean over steps, rather than a sum.</param>
internal sealed record SeriesColumn(string Measure, string Name, bool IsAveraged, Func<StepView, double> Read)
{
    public Quantities Quantity { get; init; }
}
