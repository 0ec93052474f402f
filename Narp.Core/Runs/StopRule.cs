using Narp.Core.Estimation;
using Narp.Core.Model.Planning;

namespace Narp.Core.Runs;

/// <summary>A run ends with <paramref name="LastYear"/>, or earlier on convergence if it has a tolerance.</summary>
internal readonly record struct StopRule(int LastYear, double? Tolerance = null)
{
    /// <summary>A few plain years can agree well and yet miss the rare year that carries most of the risk.</summary>
    public const int FewestPlainYears = 100;

    /// <summary>A focused run can look precise at once, but its standard error is unreliable in fewer years.</summary>
    private const int FewestFocusedYears = 40;

    private const int FewestWithLongMemory = 1000;

    private int FewestYears { get; init; }

    public static StopRule Of(Plan plan)
    {
        var settings = plan.Settings;
        if (settings.Years is int years)
        {
            return new StopRule(years);
        }

        return new StopRule(settings.MaxYears, settings.Convergence.Tolerance) { FewestYears = FewestYearsOf(plan) };
    }

    /// <summary>The fewest years after which a run may count as converged.</summary>
    public static int FewestYearsOf(Plan plan)
    {
        if (plan.Rules == Rules.Fortran || !plan.VariesWithinWeather)
        {
            return 0;
        }

        if (!plan.IsFocused)
        {
            return FewestPlainYears;
        }

        return LongMemory.FirstIn(plan.Study) is null ? FewestFocusedYears : FewestWithLongMemory;
    }

    public int ExpectedYears(Convergence convergence, int mostYears)
    {
        if (Tolerance is not double goal || convergence.Ratio == 0)
        {
            return mostYears;
        }

        double years = convergence.Years * Math.Pow(convergence.Ratio / goal, 2);
        return (int)Math.Min(Math.Max(years, Math.Max(convergence.Years, FewestYears)), mostYears);
    }

    public bool IsMet(Tally tally) => IsMet(tally.LastYear, tally.Convergence);

    /// <summary>
    /// The year in which the run would have stopped, if that is before the tally's last year.
    /// <paramref name="earlier"/> has the years before the tally's first.
    /// </summary>
    public int? StopsWithin(Tally? earlier, Tally tally)
    {
        var sums = new ConvergenceSums(tally.Plan, earlier?.FirstYear ?? tally.FirstYear);
        earlier?.Log.Statistics.ForEach(sums.Add);
        for (int year = tally.FirstYear; year < tally.LastYear; year++)
        {
            sums.Add(tally.Log.Statistics[year - tally.FirstYear]);
            if (IsMet(year, sums.Current))
            {
                return year;
            }
        }

        return null;
    }

    private bool IsMet(int year, Convergence convergence) =>
        year >= LastYear || (Tolerance is double tolerance && year >= FewestYears && convergence.IsWithin(tolerance));
}
