namespace Narp.Core.Estimation.OutageTables;

/// <summary>The MW increment to which convolution and production costing discretise capacity.</summary>
/// <param name="IsExact">Whether every capacity is a multiple of it.</param>
internal readonly record struct GridStep(double Mw, bool IsExact)
{
    // Limits on effort, as multiples of what is affordable. An exact or requested step may cost more.
    private const double InexactEffortLimit = 0.1;
    private const double ExactEffortLimit = 1;
    private const double AskedEffortLimit = 20;

    /// <summary>A size this close to a whole number of steps differs from it by round-off.</summary>
    private const double RoundOffSteps = 1e-7;

    private static readonly double[] FineStepsMw = [1, 0.5, 0.1, 0.05, 0.01, 0.001];
    private static readonly double[] CoarseStepsMw = [2, 5, 10, 20, 50, 100, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8];

    /// <summary>Null if the step is exact.</summary>
    public Problem? Warning
    {
        get
        {
            if (IsExact)
            {
                return null;
            }

            return new Problem(
                Invariant($"Capacities are counted in steps of {Mw} MW. ")
                    + "One that falls between two steps is shared between them, which keeps its mean. "
                    + "Set the step with `Settings.CapacityStepMw`."
            );
        }
    }

    /// <summary>The requested step; else an affordable one that is exact; else the finest that is cheap.</summary>
    /// <param name="effort">The work and memory that a step takes, as a share of what is affordable.</param>
    public static GridStep Choose(double? askedMw, IEnumerable<double> sizesMw, Func<double, double> effort)
    {
        double[] sizes = [.. sizesMw.Distinct()];
        bool Fits(double stepMw) => sizes.All(size => Split(size, stepMw).AboveShare == 0);

        if (askedMw is double givenMw)
        {
            if (effort(givenMw) <= AskedEffortLimit)
            {
                return new GridStep(givenMw, Fits(givenMw));
            }

            throw new StudyException(
                Invariant($"A step of {givenMw} MW is too fine for this study. Give a larger one.")
            );
        }

        var exact = FineStepsMw.Concat(CoarseStepsMw).Where(step => effort(step) <= ExactEffortLimit && Fits(step));
        var cheap = FineStepsMw.Reverse().Concat(CoarseStepsMw).Where(step => effort(step) <= InexactEffortLimit);
        double chosenMw = exact.Concat(cheap).FirstOrDefault(CoarseStepsMw[^1]);
        return new GridStep(chosenMw, Fits(chosenMw));
    }

    public static GridPosition Split(double mw, double stepMw)
    {
        double steps = mw / stepMw;
        double nearest = Math.Round(steps);
        if (Math.Abs(steps - nearest) < RoundOffSteps)
        {
            return new GridPosition((int)nearest, 0);
        }

        return new GridPosition((int)steps, steps - Math.Floor(steps));
    }

    /// <summary>Every available or derated MW amount that these units can have, over seasons and profiles.</summary>
    public static IEnumerable<double> Sizes(IEnumerable<Unit> units) =>
        from unit in units
        from profileShare in unit.Profile?.Distinct() ?? [1]
        from mw in unit.SeasonalCapacityMw.Distinct()
        from lostShare in LostShares(unit)
        select mw * profileShare * lostShare;

    private static double[] LostShares(Unit unit) => unit.DeratedOutageRate > 0 ? [1, unit.DeratingPercent / 100] : [1];
}

/// <summary>The grid point at or below a size, and the share of its probability that goes to the next.</summary>
internal readonly record struct GridPosition(int Below, double AboveShare);
