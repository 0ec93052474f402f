namespace Narp.Core.OutageTables;

/// <summary>The step in MW on which an exact method counts capacity.</summary>
/// <param name="IsExact">Whether every capacity is a multiple of it.</param>
internal readonly record struct GridStep(double Mw, bool IsExact)
{
    private static readonly double[] Fine = [1, 0.5, 0.1, 0.05, 0.01, 0.001];
    private static readonly double[] Coarse = [2, 5, 10, 20, 50, 100, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8];

    public Problem? Warning =>
        IsExact
            ? null
            : new Problem(
                Invariant(
                    $"Capacities are counted in steps of {Mw} MW. One that falls between two steps is shared between them, which keeps its mean. Set the step with `Settings.CapacityStepMw`."
                )
            );

    /// <summary>The step asked for; else the coarsest that is exact and affordable; else the finest that is cheap.</summary>
    /// <param name="effort">The work and memory that a step takes, as a share of what is affordable.</param>
    public static GridStep Choose(double? asked, IEnumerable<double> sizesMw, Func<double, double> effort)
    {
        double[] sizes = [.. sizesMw.Distinct()];
        bool Fits(double step) => sizes.All(size => Split(size, step).AboveShare == 0);
        if (asked is double given)
        {
            if (effort(given) <= 20)
            {
                return new(given, Fits(given));
            }

            throw new StudyException(Invariant($"A step of {given} MW is too fine for this study. Give a larger one."));
        }

        double chosen = Fine.Concat(Coarse)
            .Where(step => effort(step) <= 1 && Fits(step))
            .Concat(Fine.Reverse().Concat(Coarse).Where(step => effort(step) <= 0.1))
            .FirstOrDefault(Coarse[^1]);
        return new(chosen, Fits(chosen));
    }

    /// <summary>The step at or below a size, and the share that goes to the next.</summary>
    public static (int Below, double AboveShare) Split(double mw, double stepMw)
    {
        double steps = mw / stepMw;
        double nearest = Math.Round(steps);
        return Math.Abs(steps - nearest) < 1e-7 ? ((int)nearest, 0) : ((int)steps, steps - Math.Floor(steps));
    }

    /// <summary>Every size that these units' capacity and derating take.</summary>
    public static IEnumerable<double> Sizes(IEnumerable<Unit> units) =>
        from unit in units
        from share in unit.Profile?.Distinct() ?? [1]
        from mw in unit.SeasonalCapacityMw.Distinct()
        from lost in unit.DeratedOutageRate > 0 ? new[] { 1, unit.DeratingPercent / 100 } : [1]
        select mw * share * lost;
}
