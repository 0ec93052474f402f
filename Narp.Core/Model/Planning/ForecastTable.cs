namespace Narp.Core.Model.Planning;

/// <summary>A study's forecast levels: those that it lists, else five made from the areas' LFU, else one.</summary>
internal sealed class ForecastTable
{
    /// <summary>Weights whose sum is within this of 1 differ only by round-off, and are not normalised.</summary>
    private const double WeightRoundOff = 1e-12;

    // The five levels of an LFU: how many standard deviations each is above the base, and its probability.
    private static readonly double[] LevelDeviations = [2.5, 1, 0, -1, -2.5];
    private static readonly double[] LevelWeights = [0.0668, 0.2417, 0.383, 0.2417, 0.0668];

    public ForecastTable(Study study, Precision precision)
    {
        var levels = study.ForecastLevels;
        if (levels.IsEmpty)
        {
            bool isUncertain = study.Areas.Any(area => area.ForecastUncertaintyPercent > 0);
            double[] deviations = isUncertain ? LevelDeviations : [0];
            Weights = isUncertain ? [.. LevelWeights] : [1];
            Multipliers = Array.ConvertAll(deviations, deviation => MultipliersOf(study, deviation, precision));
        }
        else
        {
            double sum = levels.Sum(level => level.Weight);
            Weights =
            [
                .. levels.Select(level => Math.Abs(sum - 1) > WeightRoundOff ? level.Weight / sum : level.Weight),
            ];
            Multipliers =
            [
                .. levels.Select(level => study.Areas.Select(area => level.MultiplierOf(area.Name)!).ToArray()),
            ];
        }

        BaseLevel = Array.IndexOf(Weights, Weights.Max());
    }

    public double[] Weights { get; }

    /// <summary>By level and area.</summary>
    public Series[][] Multipliers { get; }

    /// <summary>The likeliest level; the first, if several are equally likely.</summary>
    public int BaseLevel { get; }

    private static Series[] MultipliersOf(Study study, double deviation, Precision precision)
    {
        Series MultiplierOf(Area area)
        {
            double percent = precision.Store(area.ForecastUncertaintyPercent);
            return precision.Store(1 + (deviation * percent / 100));
        }

        return [.. study.Areas.Select(MultiplierOf)];
    }
}
