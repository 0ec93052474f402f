namespace Narp.Core;

/// <summary>A place's indices in one month, from 1 for January.</summary>
public readonly record struct MonthIndices(int Month, Estimate Lold, Estimate Lole, Estimate Hlole, Estimate Eue);

/// <summary>A place's losses in one simulated year, weighted over forecast levels.</summary>
/// <param name="WeatherYear">Its index in the timeline.</param>
public readonly record struct YearIndices(
    int Year,
    int WeatherYear,
    double Lold,
    double Lole,
    double Hlole,
    double Eue
);

/// <summary>The chance of a loss at a place in one step, counted from 0 at the start of the year, and the energy lost.</summary>
public readonly record struct StepRisk(int Step, int Place, Estimate Chance, Estimate Mwh);

/// <summary>The pool's loss hours in which a tie was at its limit, and their share of all its loss hours.</summary>
public readonly record struct TieIndices(Tie Tie, Estimate HoursAtLimit, Estimate ShareAtLimit);

/// <summary>A measure of an area, interface or device in one step, over all years.</summary>
/// <param name="Step">From 0; null for the whole horizon.</param>
public readonly record struct SeriesPoint(
    string Measure,
    string Name,
    int? Step,
    Estimate Value,
    double StandardDeviation
);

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
