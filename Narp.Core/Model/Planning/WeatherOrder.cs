namespace Narp.Core.Model.Planning;

/// <summary>
/// Which weather year each simulated year has. The order depends on the weights alone: two rounds of all weather years,
/// and from then on always the one that is furthest behind its share (Adams's method of apportionment).
/// </summary>
internal sealed class WeatherOrder
{
    /// <summary>Two years of a weather year are the fewest that show its spread.</summary>
    private const int EqualRounds = 2;

    /// <summary>A rare weather year is often severe, so it gets at least this part of an equal share.</summary>
    private const double LeastPartOfEqualShare = 0.1;

    private const int FewestYearsListed = 1024;

    private readonly Lock gate = new();

    /// <summary>For each year from the first, an index of <see cref="Possible"/>. It grows on demand.</summary>
    private volatile int[] order = [];

    public WeatherOrder(Weather[] weathers) => Possible = Array.FindAll(weathers, weather => weather.Probability > 0);

    /// <summary>The weather years whose weight is above 0. One round simulates each of them once.</summary>
    public Weather[] Possible { get; }

    /// <param name="year">From 1.</param>
    public Weather Of(int year)
    {
        if (Possible.Length == 1)
        {
            return Possible[0];
        }

        if (year > order.Length)
        {
            Extend(year);
        }

        return Possible[order[year - 1]];
    }

    private void Extend(int years)
    {
        lock (gate)
        {
            if (years > order.Length)
            {
                order = List(Math.Max(FewestYearsListed, 2 * years));
            }
        }
    }

    private int[] List(int years)
    {
        int[] listed = new int[years];
        int[] counts = new int[Possible.Length];
        var waiting = new PriorityQueue<int, (double Due, int Index)>(
            Enumerable.Range(0, Possible.Length).Select(index => (index, (Due(index, count: 0), index)))
        );
        for (int year = 0; year < years; year++)
        {
            int next = waiting.Dequeue();
            listed[year] = next;
            counts[next]++;
            waiting.Enqueue(next, (Due(next, counts[next]), next));
        }

        return listed;
    }

    /// <summary>When a weather year that has had this many turns is due again. The equal rounds are negative.</summary>
    private double Due(int index, int count)
    {
        double share = Math.Max(Possible[index].Probability, LeastPartOfEqualShare / Possible.Length);
        return count < EqualRounds ? count - EqualRounds : count / share;
    }
}
