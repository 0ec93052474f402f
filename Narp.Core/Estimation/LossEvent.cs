namespace Narp.Core;

/// <summary>A run of consecutive steps with a loss, at one place and forecast level.</summary>
/// <param name="FirstStep">Counted from 0 at the start of the year.</param>
public readonly record struct LossEvent(
    int Place,
    int ForecastLevel,
    int FirstStep,
    int Steps,
    double PeakMw,
    double Mwh
);
