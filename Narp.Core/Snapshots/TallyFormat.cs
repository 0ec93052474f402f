using System.Runtime.InteropServices;

namespace Narp.Core;

/// <summary>A tally in a snapshot: a field for each of its arrays. Each is declared once, for writing and for reading.</summary>
internal static class TallyFormat
{
    public static void Write(FieldWriter writer, Tally tally)
    {
        foreach (var field in FieldsOf(tally))
        {
            field.Write(writer);
        }
    }

    /// <summary>Whether the snapshot has everything that this tally measures.</summary>
    public static bool IsComplete(SnapshotFields stored, Tally tally) =>
        FieldsOf(tally).All(field => stored.Has(field.Key));

    public static void Read(SnapshotFields stored, Tally tally)
    {
        foreach (var field in FieldsOf(tally))
        {
            field.Read(stored);
        }

        tally.Convergence = tally.Log.Statistics.Aggregate(default(Convergence), (sums, value) => sums.Add(value));
        Check(tally);
    }

    private static IEnumerable<Field> FieldsOf(Tally tally)
    {
        yield return Array<long>(
            "unbalancedAnswers",
            () => new[] { tally.UnbalancedAnswers },
            items => tally.UnbalancedAnswers = items.Sum()
        );
        yield return Growing("statistics", tally.Log.Statistics);
        yield return Fixed("losses", tally.Losses.Cells);
        yield return Growing("lossesByYear", tally.LossesByYear.Cells);
        yield return Fixed("histograms", tally.Histograms.Counts);
        yield return Fixed("lentLoss", tally.LentLossMwh);
        yield return Fixed("months", tally.Months);
        yield return Fixed("ties", tally.Ties);
        yield return Fixed("largestEvents", tally.LargestEvents);
        yield return Fixed("hoursByMonthAndHour", tally.Steps.HoursByMonthAndHour);
        yield return Fixed("storedEnergy", tally.Steps.StoredEnergyChanges);
        yield return Fixed("yearsByWeather", tally.Steps.YearsByWeather);
        yield return Fixed("series", tally.Series);
        yield return Array("steps", tally.Steps.Sorted, cells => AddSteps(tally, cells));
        foreach (var measure in Enum.GetValues<Measure>())
        {
            yield return Fixed($"measure.{measure}", tally.Measures[(int)measure]);
        }

        for (int place = 0; place < tally.Log.Entries.Length; place++)
        {
            yield return Growing(Invariant($"years.{place}"), tally.Log.Entries[place]);
            yield return Growing(Invariant($"mwhByLevel.{place}"), tally.Log.MwhByLevel[place]);
            yield return Growing(Invariant($"lossDays.{place}"), tally.LossDays.Losses[place]);
        }
    }

    private static Field Array<T>(string name, Func<ReadOnlySpan<T>> items, Action<T[]> restore)
        where T : unmanaged
    {
        string key = $"tally.{name}";
        return new Field(key, writer => writer.Array(key, items()), stored => restore(stored.Array<T>(key)));
    }

    private static Field Growing<T>(string name, List<T> items)
        where T : unmanaged => Array<T>(name, () => CollectionsMarshal.AsSpan(items), items.AddRange);

    /// <summary>An array whose length the plan fixes.</summary>
    private static Field Fixed<T>(string name, T[] items)
        where T : unmanaged =>
        Array<T>(
            name,
            () => items,
            stored =>
            {
                SnapshotFields.Require(stored.Length == items.Length);
                stored.CopyTo(items, 0);
            }
        );

    private static void AddSteps(Tally tally, KeyedStepCell[] cells)
    {
        long keyCount = (long)tally.Plan.Calendar.LongestYearSteps * (tally.Plan.AreaCount + 1);
        foreach (var (key, cell) in cells)
        {
            SnapshotFields.Require(key >= 0 && key < keyCount && tally.Steps.Cells.TryAdd((long)key, cell));
        }
    }

    private static void Check(Tally tally)
    {
        bool Holds(long year) => year >= tally.FirstYear && year <= tally.LastYear;
        int levels = tally.Plan.Loads.LevelCount;
        foreach (var (entries, byLevel) in tally.Log.Entries.Zip(tally.Log.MwhByLevel))
        {
            SnapshotFields.Require(entries.Count <= tally.Years && entries.All(entry => Holds(entry.Year)));
            SnapshotFields.Require(byLevel.Count == (levels == 1 ? 0 : levels * entries.Count));
        }

        var lossDays = tally.LossDays.Losses.SelectMany(losses => losses);
        SnapshotFields.Require(
            lossDays.All(loss =>
                Holds(loss.Year)
                && loss.Step >= 0
                && loss.Step < tally.Plan.Calendar.StepCount
                && loss.Weight is > 0 and < 2
            )
        );
        SnapshotFields.Require(
            tally.LossesByYear.Cells.All(cell => Holds(cell.Year) && cell.Index < tally.Losses.Cells.Length)
        );
    }

    private sealed record Field(string Key, Action<FieldWriter> Write, Action<SnapshotFields> Read);
}
