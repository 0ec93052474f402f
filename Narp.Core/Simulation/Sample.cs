namespace Narp.Core;

/// <summary>One step of one year, with a value for each column. Its memory is reused for the next.</summary>
public readonly ref struct Sample
{
    internal Sample(int year, int step, int? forecastLevel, ReadOnlySpan<double> values)
    {
        Year = year;
        Step = step;
        ForecastLevel = forecastLevel;
        Values = values;
    }

    public int Year { get; }

    /// <summary>Counted from 0 at the start of the year.</summary>
    public int Step { get; }

    /// <summary>As <see cref="StepView.ForecastLevel"/>. Null if the values are means over the levels.</summary>
    public int? ForecastLevel { get; }

    public ReadOnlySpan<double> Values { get; }
}
