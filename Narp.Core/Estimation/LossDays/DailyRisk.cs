using Narp.Core.Model.Planning;

namespace Narp.Core.Estimation.LossDays;

/// <summary>Bounds each day's probability of a loss at one node, from the probabilities of its steps.</summary>
/// <remarks>
/// While the units that can fail stay the same, outages that cause a loss in any step cause one in the riskiest step
/// too. So the highest probability of such a run of steps is that of a loss anywhere in it. A day's probability lies
/// between the highest of its runs and their sum, and is exact if the day is one run.
/// </remarks>
internal sealed class DailyRisk(Plan plan)
{
    private readonly LevelRisk[] levels = new LevelRisk[plan.Loads.LevelCount];

    /// <summary>By day of the timeline, weighted over forecast levels.</summary>
    public double[] Lowest { get; } = new double[plan.Calendar.Days.Length];

    /// <inheritdoc cref="Lowest"/>
    public double[] Highest { get; } = new double[plan.Calendar.Days.Length];

    public void AddStep(int level, double probability)
    {
        ref var risk = ref levels[level];
        risk.OfRiskiestStep = Math.Max(risk.OfRiskiestStep, probability);
        risk.OfRun = Math.Max(risk.OfRun, probability);
    }

    public void EndRun()
    {
        foreach (ref var risk in levels.AsSpan())
        {
            risk.OfEarlierRuns += risk.OfRun;
            risk.OfRun = 0;
        }
    }

    public void EndDay(int day)
    {
        EndRun();
        for (int level = 0; level < levels.Length; level++)
        {
            double weight = plan.Loads.Weights[level];
            Lowest[day] += weight * levels[level].OfRiskiestStep;
            Highest[day] += weight * Math.Min(1, levels[level].OfEarlierRuns);
        }

        Array.Clear(levels);
    }

    private record struct LevelRisk(double OfRiskiestStep, double OfRun, double OfEarlierRuns);
}
