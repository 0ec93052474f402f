using System.Runtime.InteropServices;
using Narp.Core.Estimation;

namespace Narp.Core.Snapshots;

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

    public static Tally Read(SnapshotFields stored, Tally tally)
    {
        foreach (var field in FieldsOf(tally))
        {
            field.Read(stored);
        }

        tally.Convergence = default(Convergence).AddAll(tally.Log.Statistics);
        Check(tally);
        return tally;
    }

    private static IEnumerable<Field> FieldsOf(Tally tally)
    {
        var fortran = tally.Fortran;
        yield return Single("unbalancedAnswers", fortran.UnbalancedAnswers, count => fortran.UnbalancedAnswers = count);
        yield return Growing("statistics", tally.Log.Statistics);
        yield return Fixed("losses", tally.Fortran.Losses.Cells);
        yield return Growing("lossesByYear", tally.Fortran.LossesByYear);
        yield return Fixed("histograms", tally.Fortran.Histograms.Counts);
        yield return Single("lentLoss", tally.LentLossMwh, mwh => tally.LentLossMwh = mwh);
        yield return Fixed("months", tally.Months);
        yield return Fixed("ties", tally.Ties.ByTie);
        yield return Fixed("largestEvents", tally.LargestEvents);
        yield return Fixed("hoursByMonthAndHour", tally.Steps.HoursByMonthAndHour);
        yield return Fixed("storedEnergy", tally.Steps.StoredEnergyChanges);
        yield return Fixed("yearsByWeather", tally.Steps.YearsByWeather);
        yield return Fixed("series", tally.Series.Sums);
        yield return Array("steps", tally.Steps.Sorted, cells => AddSteps(tally, cells));
        foreach (var measure in Measure.All)
        {
            yield return Fixed($"measure.{measure.Name}", tally.Measures[measure.Number]);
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

    private static Field Single<T>(string name, T value, Action<T> restore)
        where T : unmanaged
    {
        void Restore(T[] stored)
        {
            SnapshotFields.Require(stored.Length == 1);
            restore(stored[0]);
        }

        return Array<T>(name, () => new[] { value }, Restore);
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
            tally.Fortran.LossesByYear.All(cell => Holds(cell.Year) && cell.Index < tally.Fortran.Losses.Cells.Length)
        );
    }

    private sealed record Field(string Key, Action<FieldWriter> Write, Action<SnapshotFields> Read);
}
