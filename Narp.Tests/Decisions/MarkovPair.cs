namespace Narp.Tests.Decisions;

/// <summary>
/// Two units of 60 and 40 MW under a flat load of 100 MW, so that each outage is a loss of its size. Its exact tails
/// come from carrying the chance of each state and count through the hours, with none of narp's code.
/// </summary>
internal static class MarkovPair
{
    public const int Hours = 8760;
    private const double FailuresPerHour = 0.0002;
    private const double RepairsPerHour = 0.125;
    private const int States = 4;
    private static readonly int[] LossMw = [0, 60, 40, 100];

    public static Study Study { get; } =
        new(Timeline.Hourly(Hours), [new Area("A", 100)], [UnitOf("Large", 60), UnitOf("Small", 40)]);

    /// <summary>The chance that a count goes above a limit within so many hours of the year.</summary>
    /// <param name="next">The count after an hour, from the count and the loss before it, and its own loss.</param>
    public static double ChanceAbove(int limit, int hours, Func<int, int, int, int> next)
    {
        const double Out = FailuresPerHour / (FailuresPerHour + RepairsPerHour);
        double[] first = [(1 - Out) * (1 - Out), Out * (1 - Out), Out * (1 - Out), Out * Out];
        double[] chances = new double[States * (limit + 1)];
        void Add(double[] into, int state, int count, double chance)
        {
            if (count <= limit)
            {
                into[(count * States) + state] += chance;
            }
        }

        for (int state = 0; state < States; state++)
        {
            Add(chances, state, next(0, 0, LossMw[state]), first[state]);
        }

        for (int hour = 1; hour < hours; hour++)
        {
            double[] later = new double[chances.Length];
            foreach (var (index, chance) in chances.Index())
            {
                for (int state = 0; state < States; state++)
                {
                    int before = index % States;
                    Add(
                        later,
                        state,
                        next(index / States, LossMw[before], LossMw[state]),
                        chance * Change(before, state)
                    );
                }
            }

            chances = later;
        }

        return 1 - chances.Sum();
    }

    private static Unit UnitOf(string name, int mw) =>
        new(name, "A", mw) { Durations = new(RepairsPerHour, FailuresPerHour) };

    private static double Change(int before, int after) =>
        ChangeOfUnit(before & 1, after & 1) * ChangeOfUnit(before >> 1, after >> 1);

    private static double ChangeOfUnit(int wasOut, int isOut)
    {
        double chance = wasOut == 1 ? RepairsPerHour : FailuresPerHour;
        return wasOut == isOut ? 1 - chance : chance;
    }
}
