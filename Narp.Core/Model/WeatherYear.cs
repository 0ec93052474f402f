namespace Narp.Core;

/// <summary>A period of coincident load and profiles. Each simulated year draws one, in proportion to weight.</summary>
/// <param name="Start">The first step's local time. Without it, the year starts on 1 January.</param>
/// <param name="Weight">A year of weight 0 is never drawn.</param>
public sealed record WeatherYear(string Name, int StepCount, DateTimeOffset? Start = null, double Weight = 1)
{
    /// <summary>In time order. They shift each step's local day, month and hour; all steps stay equally long.</summary>
    public ImmutableArray<ClockChange> ClockChanges { get; init; } = [];

    /// <summary>How far the clock has moved by a step, counted from 0 in this year.</summary>
    internal TimeSpan ShiftAt(int step)
    {
        var shift = TimeSpan.Zero;
        foreach (var change in ClockChanges)
        {
            if (change.Step <= step)
            {
                shift += change.Shift;
            }
        }

        return shift;
    }
}
