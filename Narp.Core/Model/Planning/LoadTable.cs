using System.Runtime.CompilerServices;
using Narp.Transmission.Arrays;

namespace Narp.Core.Model.Planning;

/// <summary>The load of every area in every step, its forecast levels, and the peaks that follow from it.</summary>
internal sealed class LoadTable
{
    /// <summary>Pool loads within this count as equal, so the order of summing areas cannot move the peak.</summary>
    public const double PeakToleranceMw = 1e-7;

    private readonly Precision precision;
    private readonly ForecastTable forecast;
    private readonly int areaCount;

    /// <summary>The load before forecast multipliers, by step and area.</summary>
    private readonly double[] statedMw;

    // By area: the load that a credit or target search adds, and the operating reserve.
    private readonly double[] addedMw;
    private readonly Series[] reserveMw;

    /// <summary>By level: the areas' multipliers, or null if some vary by step.</summary>
    private readonly double[]?[] steadyMultipliers;

    /// <summary>By area, the added load and the reserve together. Null if some reserve varies by step.</summary>
    private readonly double[]? steadyExtraMw;

    /// <param name="highestLoads">Each area's highest load in the input, which is scaled to the area's peak.</param>
    /// <param name="precision">Applied wherever a value is stored.</param>
    public LoadTable(Study study, double[] highestLoads, StudyCalendar calendar, Precision precision)
    {
        this.precision = precision;
        forecast = new ForecastTable(study, precision);
        areaCount = study.Areas.Length;
        statedMw = new double[calendar.StepCount * areaCount];
        addedMw = [.. study.Areas.Select(area => area.AddedLoadMw)];
        reserveMw = [.. study.Areas.Select(area => area.ReserveMw ?? 0)];
        for (int area = 0; area < areaCount; area++)
        {
            Scale(study.Areas[area], area, highestLoads[area]);
        }

        steadyMultipliers = Array.ConvertAll(forecast.Multipliers, Steady);
        steadyExtraMw = Steady(reserveMw)?.Zip(addedMw, (reserve, added) => reserve + added).ToArray();
        PeakStepOfDay = [.. calendar.Days.Select(day => PoolPeakStep(day.FirstStep, day.EndStep))];
        PeakStepOfWeather = [.. calendar.Weathers.Select(weather => PoolPeakStep(weather.FirstStep, weather.EndStep))];
    }

    /// <summary>The probability of each forecast level.</summary>
    public double[] Weights => forecast.Weights;

    public int LevelCount => Weights.Length;

    public int BaseLevel => forecast.BaseLevel;

    public int[] PeakStepOfDay { get; }

    public int[] PeakStepOfWeather { get; }

    /// <summary>The base forecast, without added load or reserve.</summary>
    public double BaseMw(int step, int area) => ForecastMw(step, area, BaseLevel);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double ForecastMw(int step, int area, int level) =>
        statedMw[(step * areaCount) + area]
        * (steadyMultipliers[level]?[area] ?? forecast.Multipliers[level][area][step]);

    public double DemandMw(int step, int area, int level) => ForecastMw(step, area, level) + addedMw[area];

    /// <summary>What must be served for there to be no loss: the demand and the held reserve.</summary>
    public double Mw(int step, int area, int level) =>
        ForecastMw(step, area, level) + (reserveMw[area][step] + addedMw[area]);

    /// <summary>The highest <see cref="Mw"/> over the forecast levels.</summary>
    public double HighestMw(int step, int area)
    {
        double highestMw = Mw(step, area, level: 0);
        for (int level = 1; level < LevelCount; level++)
        {
            highestMw = double.MaxNative(highestMw, Mw(step, area, level));
        }

        return highestMw;
    }

    /// <summary>The base load plus contract exports, less contract imports.</summary>
    public double WithExportMw(int step, int area, double netExportMw) =>
        precision.Store(BaseMw(step, area) + netExportMw);

    /// <summary>Each area's <see cref="Mw"/>.</summary>
    public void Fill(int step, int level, Span<double> loadMw)
    {
        if (steadyMultipliers[level] is { } multipliers && steadyExtraMw is not null)
        {
            RowOperations.MultiplyAndAdd(loadMw, statedMw.AsSpan(step * areaCount), multipliers, steadyExtraMw);
            return;
        }

        for (int area = 0; area < loadMw.Length; area++)
        {
            loadMw[area] = Mw(step, area, level);
        }
    }

    private static double[]? Steady(Series[] byArea) =>
        Array.Exists(byArea, series => series.Varies) ? null : Array.ConvertAll(byArea, series => series.Max);

    private void Scale(Area area, int column, double highestLoad)
    {
        if (highestLoad <= 0)
        {
            return;
        }

        double peakMw = area.EffectivePeakMw;
        int stepCount = statedMw.Length / areaCount;
        for (int step = 0; step < stepCount; step++)
        {
            statedMw[(step * areaCount) + column] = ScaledMw(area.Load[step], highestLoad, peakMw);
        }
    }

    private double ScaledMw(double load, double highestLoad, double peakMw)
    {
        if (precision.IsSingle)
        {
            double shareOfPeak = precision.Store(load / highestLoad);
            return precision.Store(shareOfPeak * peakMw);
        }

        // In this order, a load that needs no scaling stays exactly as written.
        return load * (peakMw / highestLoad);
    }

    private int PoolPeakStep(int firstStep, int endStep)
    {
        int peakStep = firstStep;
        double highestMw = double.NegativeInfinity;
        for (int step = firstStep; step < endStep; step++)
        {
            double sumMw = 0;
            for (int area = 0; area < areaCount; area++)
            {
                sumMw = precision.Store(sumMw + BaseMw(step, area));
            }

            if (sumMw > highestMw + PeakToleranceMw)
            {
                peakStep = step;
                highestMw = sumMw;
            }
        }

        return peakStep;
    }
}
