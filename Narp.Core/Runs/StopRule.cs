using Narp.Core.Estimation;

namespace Narp.Core.Runs;

/// <summary>A run ends with <paramref name="LastYear"/>, or earlier on convergence if it has a tolerance.</summary>
internal readonly record struct StopRule(int LastYear, double? Tolerance = null)
{
    /// <summary>
    /// A focused run can be precise at once, but its standard error needs this many years to be trusted.
    /// </summary>
    private const int FewestFocusedYears = 40;

    private int FewestYears { get; init; }

    public static StopRule Of(Settings settings)
    {
        if (settings.Years is int years)
        {
            return new StopRule(years);
        }

        int fewestYears = settings.Sampling == SamplingMode.Focused ? FewestFocusedYears : 0;
        return new StopRule(settings.MaxYears, settings.Convergence.Tolerance) { FewestYears = fewestYears };
    }

    public bool IsMet(Tally tally) => IsMet(tally.LastYear, tally.Convergence);

    /// <summary>
    /// The year before the tally's last in which the run would have stopped, given the years that came earlier.
    /// </summary>
    public int? StopsWithin(Convergence earlier, Tally tally)
    {
        var convergence = earlier;
        for (int year = tally.FirstYear; year < tally.LastYear; year++)
        {
            convergence = convergence.Add(tally.Log.Statistics[year - tally.FirstYear]);
            if (IsMet(year, convergence))
            {
                return year;
            }
        }

        return null;
    }

    private bool IsMet(int year, Convergence convergence) =>
        year >= LastYear || (Tolerance is double tolerance && year >= FewestYears && convergence.IsWithin(tolerance));
}
