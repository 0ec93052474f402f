namespace Narp.Core.Planning;

/// <summary>The load of every area in every step, its forecast levels, and the peaks that follow from it.</summary>
internal sealed class LoadTable
{
    private static readonly double[] Deviations = [2.5, 1, 0, -1, -2.5];

    private readonly Precision precision;
    private readonly int areaCount;
    private readonly double[] baseMw;
    private readonly double[] addedMw;
    private readonly double[][] factors;

    /// <param name="round">Applied wherever a value is stored.</param>
    /// <param name="highestLoads">For each area, the load as written that its peak stands for.</param>
    public LoadTable(Study study, double[] highestLoads, StudyCalendar calendar, Precision round)
    {
        precision = round;
        areaCount = study.Areas.Length;
        baseMw = new double[calendar.StepCount * areaCount];
        addedMw = [.. study.Areas.Select(area => area.AddedLoadMw)];
        for (int area = 0; area < areaCount; area++)
        {
            Scale(study.Areas[area], area, highestLoads[area]);
        }

        bool uncertain = study.Areas.Any(area => area.ForecastUncertaintyPercent > 0);
        Weights = uncertain ? [0.0668, 0.2417, 0.383, 0.2417, 0.0668] : [1];
        factors = [.. (uncertain ? Deviations : [0]).Select(deviation => Factors(study, deviation, round))];
        PeakStepOfDay = [.. calendar.Days.Select(day => PoolPeak(day.FirstStep, day.EndStep, round))];
        PeakStepOfWeather =
        [
            .. calendar.Weathers.Select(weather => PoolPeak(weather.FirstStep, weather.EndStep, round)),
        ];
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
        ReadOnlySpan<double> row = baseMw.AsSpan(step * areaCount, loadMw.Length);
        ReadOnlySpan<double> factor = factors[level];
        ReadOnlySpan<double> added = addedMw;
        for (int area = 0; area < loadMw.Length; area++)
        {
            loadMw[area] = (row[area] * factor[area]) + added[area];
        }
    }

    private static double[] Factors(Study study, double deviation, Precision round) =>
        [
            .. study.Areas.Select(area =>
                round.Store(1 + (deviation * round.Store(area.ForecastUncertaintyPercent) / 100))
            ),
        ];

    private void Scale(Area area, int column, double highest)
    {
        double peak = area.EffectivePeakMw;
        for (int step = 0, index = column; index < baseMw.Length && highest > 0; step++, index += areaCount)
        {
            // In double precision, a load that needs no scaling stays exactly as written.
            baseMw[index] = precision.IsSingle
                ? precision.Store(precision.Store(area.Load[step] / highest) * peak)
                : area.Load[step] * (peak / highest);
        }
    }

    private int PoolPeak(int firstStep, int endStep, Precision round)
    {
        int peak = firstStep;
        double highest = -1;
        for (int step = firstStep; step < endStep; step++)
        {
            double sum = 0;
            foreach (double load in baseMw.AsSpan(step * areaCount, areaCount))
            {
                sum = round.Store(sum + load);
            }

            // Equal peaks must stay equal in whatever order the areas are summed.
            if (sum > highest + 1e-7)
            {
                peak = step;
                highest = sum;
            }
        }

        return peak;
    }
}
