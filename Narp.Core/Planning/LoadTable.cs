namespace Narp.Core.Planning;

/// <summary>The load of every area in every step, its forecast levels, and the peaks that follow from it.</summary>
internal sealed class LoadTable
{
    /// <summary>Equal peaks must stay equal in whatever order the areas are summed.</summary>
    private const double PeakToleranceMw = 1e-7;

    // The five forecast levels: how many standard deviations each is above the base, and its probability.
    private static readonly double[] LevelDeviations = [2.5, 1, 0, -1, -2.5];
    private static readonly double[] LevelWeights = [0.0668, 0.2417, 0.383, 0.2417, 0.0668];

    private readonly Precision precision;
    private readonly int areaCount;
    private readonly bool isAlwaysBase;

    /// <summary>By step and area.</summary>
    private readonly double[] baseMw;
    private readonly double[] addedMw;

    /// <summary>By forecast level and area.</summary>
    private readonly double[][] factors;

    /// <param name="highestLoads">For each area, the load as written that its peak stands for.</param>
    /// <param name="precision">Applied wherever a value is stored.</param>
    public LoadTable(Study study, double[] highestLoads, StudyCalendar calendar, Precision precision)
    {
        this.precision = precision;
        areaCount = study.Areas.Length;
        baseMw = new double[calendar.StepCount * areaCount];
        addedMw = [.. study.Areas.Select(area => area.AddedLoadMw)];
        for (int area = 0; area < areaCount; area++)
        {
            Scale(study.Areas[area], area, highestLoads[area]);
        }

        bool isUncertain = study.Areas.Any(area => area.ForecastUncertaintyPercent > 0);
        double[] deviations = isUncertain ? LevelDeviations : [0];
        Weights = isUncertain ? [.. LevelWeights] : [1];
        factors = [.. deviations.Select(deviation => Factors(study, deviation))];
        isAlwaysBase = !isUncertain && addedMw.All(mw => mw == 0);
        PeakStepOfDay = [.. calendar.Days.Select(day => PoolPeakStep(day.FirstStep, day.EndStep))];
        PeakStepOfWeather = [.. calendar.Weathers.Select(weather => PoolPeakStep(weather.FirstStep, weather.EndStep))];
    }

    /// <summary>The probability of each forecast level, highest load first.</summary>
    public double[] Weights { get; }

    public int LevelCount => Weights.Length;

    public int BaseLevel => Weights.Length / 2;

    public int[] PeakStepOfDay { get; }

    public int[] PeakStepOfWeather { get; }

    public double BaseMw(int step, int area) => baseMw[(step * areaCount) + area];

    public double Mw(int step, int area, int level) => (BaseMw(step, area) * factors[level][area]) + addedMw[area];

    /// <summary>The base load plus contract exports, less contract imports.</summary>
    public double WithExportMw(int step, int area, double netExportMw) =>
        precision.Store(BaseMw(step, area) + netExportMw);

    public void Fill(int step, int level, Span<double> loadMw)
    {
        baseMw.AsSpan(step * areaCount, loadMw.Length).CopyTo(loadMw);
        if (isAlwaysBase)
        {
            return;
        }

        ReadOnlySpan<double> factor = factors[level];
        ReadOnlySpan<double> added = addedMw;
        for (int area = 0; area < loadMw.Length; area++)
        {
            loadMw[area] = (loadMw[area] * factor[area]) + added[area];
        }
    }

    private double[] Factors(Study study, double deviation)
    {
        double FactorOf(Area area)
        {
            double percent = precision.Store(area.ForecastUncertaintyPercent);
            return precision.Store(1 + (deviation * percent / 100));
        }

        return [.. study.Areas.Select(FactorOf)];
    }

    private void Scale(Area area, int column, double highestLoad)
    {
        if (highestLoad <= 0)
        {
            return;
        }

        double peakMw = area.EffectivePeakMw;
        int stepCount = baseMw.Length / areaCount;
        for (int step = 0; step < stepCount; step++)
        {
            baseMw[(step * areaCount) + column] = ScaledMw(area.Load[step], highestLoad, peakMw);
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
            foreach (double loadMw in baseMw.AsSpan(step * areaCount, areaCount))
            {
                sumMw = precision.Store(sumMw + loadMw);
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
