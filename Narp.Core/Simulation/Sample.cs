namespace Narp.Core;

/// <summary>One step of one year, with a value for each column. Its memory is reused for the next.</summary>
public readonly ref struct Sample
{
    internal Sample(int year, int step, ReadOnlySpan<double> values)
    {
        Year = year;
        Step = step;
        Values = values;
    }

    public int Year { get; }

    /// <summary>Counted from 0 at the start of the year.</summary>
    public int Step { get; }

    public ReadOnlySpan<double> Values { get; }
}
