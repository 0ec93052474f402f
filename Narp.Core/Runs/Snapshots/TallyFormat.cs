using System.Runtime.InteropServices;
using Narp.Core.Estimation;
using Narp.Core.Estimation.LossDays;
using Narp.Core.Estimation.Statistics;

namespace Narp.Core.Runs.Snapshots;

/// <summary>
/// A tally in a snapshot: a field for each of its arrays, declared once for writing and for reading. The names are
/// part of the released format, and so is the layout in memory of every type that is listed here.
/// </summary>
internal static class TallyFormat
{
    /// <summary>The weights of all forecast levels add up to about 1, so a loss with this much is damaged.</summary>
    private const double ImpossibleWeight = 2;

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

        CheckYears(tally);
        CheckLossDays(tally, tally.LossDays, ImpossibleWeight);
        if (tally.Weighted is { } focused)
        {
            CheckLossDays(tally, focused.LossDays, double.MaxValue);
        }

        Array.ForEach(tally.Emergency, step => CheckLossDays(tally, step.Days, double.MaxValue));
        CheckFortranYears(tally);
        return tally;
    }

    private static IEnumerable<Field> FieldsOf(Tally tally)
    {
        var fortran = tally.Fortran;
        yield return Single("unbalancedAnswers", fortran.UnbalancedAnswers, count => fortran.UnbalancedAnswers = count);
        yield return FieldOf<double>(
            "statistics",
            () => CollectionsMarshal.AsSpan(tally.Log.Statistics),
            stored => Array.ForEach(stored, tally.AddStatistic)
        );
        yield return Growing("lossesByYear", fortran.LossesByYear);
        yield return Fixed("histograms", fortran.Histograms.Counts.All);
        yield return Fixed("lentLoss", tally.UnrepaidAssistanceMwh.All);
        yield return Fixed("months", tally.Months.All);
        yield return Fixed("ties", tally.Ties.ByTie.All);
        yield return Fixed("largestEvents", tally.LargestEvents);
        yield return Single("worstEvent", tally.WorstEvent, mark => tally.WorstEvent = mark);
        yield return Fixed("hoursByMonthAndHour", tally.Steps.HoursByMonthAndHour.All);
        yield return Fixed("storedEnergy", tally.Steps.StoredEnergyChanges.All);
        yield return Fixed("series", tally.Series.Sums);
        yield return FieldOf("steps", tally.Steps.Sorted, cells => RestoreSteps(tally.Steps, cells));
        foreach (var measure in Measure.All)
        {
            yield return Fixed($"measure.{measure.Name}", tally.Measures[measure.Number].All);
        }

        foreach (var (weather, losses) in fortran.Losses.Index())
        {
            yield return Fixed(Invariant($"losses.{weather}"), losses.Cells);
        }

        for (int place = 0; place < tally.Log.Entries.Length; place++)
        {
            yield return Growing(Invariant($"years.{place}"), tally.Log.Entries[place]);
            yield return Growing(Invariant($"mwhByLevel.{place}"), tally.Log.MwhByLevel[place]);
            yield return Growing(Invariant($"lossDays.{place}"), tally.LossDays.Losses[place]);
        }

        foreach (var same in tally.Standards.GroupBy(standard => standard.Key))
        {
            yield return FieldOf(tally, [.. same]);
        }

        var ofWeighted = tally.Weighted is null ? [] : FieldsOf(tally.Weighted);
        foreach (var field in ofWeighted.Concat(tally.Emergency.SelectMany(FieldsOf)))
        {
            yield return field;
        }
    }

    private static IEnumerable<Field> FieldsOf(EmergencyTally step, int stage)
    {
        string name = Invariant($"emergency.{stage}");
        int places = step.Days.Losses.Length;
        yield return FieldOf($"{name}.hours", step.Hours.Sorted, stored => RestoreSums(step.Hours, stored, places));
        yield return FieldOf($"{name}.mwh", step.Mwh.Sorted, stored => RestoreSums(step.Mwh, stored, places));
        foreach (var (place, days) in step.Days.Losses.Index())
        {
            yield return Growing(Invariant($"{name}.days.{place}"), days);
        }
    }

    private static IEnumerable<Field> FieldsOf(WeightedTally focused)
    {
        foreach (var (name, sums) in focused.Tables)
        {
            yield return FieldOf($"focused.{name}", sums.Sorted, stored => RestoreSums(sums, stored, focused.KeyCount));
        }

        foreach (var (place, losses) in focused.LossDays.Losses.Index())
        {
            yield return Growing(Invariant($"focused.years.{place}"), focused.Entries[place]);
            yield return Growing(Invariant($"focused.lossDays.{place}"), losses);
        }
    }

    /// <param name="same">Standards with the same key, which share one field.</param>
    private static Field FieldOf(Tally tally, StandardTally[] same)
    {
        void Restore(StandardYear[] stored)
        {
            SnapshotFields.Require(stored.All(year => year.Year >= tally.FirstYear && year.Year <= tally.LastYear));
            Array.ForEach(same, standard => standard.Years.AddRange(stored));
        }

        return FieldOf<StandardYear>(
            $"standard.{same[0].Key}",
            () => CollectionsMarshal.AsSpan(same[0].Years),
            Restore
        );
    }

    private static void RestoreSums(YearlySums sums, KeyedMoments[] stored, long keyCount)
    {
        foreach (var (key, moments) in stored)
        {
            SnapshotFields.Require(key >= 0 && key < keyCount * sums.Weathers);
            sums.AddMoments((long)key, moments);
        }
    }

    private static Field FieldOf<T>(string name, Func<ReadOnlySpan<T>> items, Action<T[]> restore)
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

        return FieldOf<T>(name, () => new[] { value }, Restore);
    }

    /// <summary>A list that grows with the years.</summary>
    private static Field Growing<T>(string name, List<T> items)
        where T : unmanaged => FieldOf<T>(name, () => CollectionsMarshal.AsSpan(items), items.AddRange);

    /// <summary>An array whose length the plan fixes.</summary>
    private static Field Fixed<T>(string name, T[] items)
        where T : unmanaged
    {
        void Restore(T[] stored)
        {
            SnapshotFields.Require(stored.Length == items.Length);
            stored.CopyTo(items, 0);
        }

        return FieldOf<T>(name, () => items, Restore);
    }

    private static void RestoreSteps(StepTally steps, KeyedStepCell[] cells)
    {
        foreach (var (key, cell) in cells)
        {
            SnapshotFields.Require(key >= 0 && key < steps.KeyCount);
            bool isNew = steps.Cells.TryAdd((long)key, cell);
            SnapshotFields.Require(isNew);
        }
    }

    private static void CheckYears(Tally tally)
    {
        int levels = tally.Plan.Loads.LevelCount;
        SnapshotFields.Require(tally.WorstEvent == default || tally.WorstEvent.Fits(tally));
        SnapshotFields.Require(
            tally.Weighted?.Entries.SelectMany(entries => entries).All(entry => tally.HasYear(entry.Year)) ?? true
        );
        foreach (var (entries, byLevel) in tally.Log.Entries.Zip(tally.Log.MwhByLevel))
        {
            SnapshotFields.Require(entries.Count <= tally.Years);
            SnapshotFields.Require(entries.All(entry => tally.HasYear(entry.Year)));
            SnapshotFields.Require(byLevel.Count == (levels == 1 ? 0 : levels * entries.Count));
        }
    }

    private static void CheckLossDays(Tally tally, LossDayLog log, double impossibleWeight)
    {
        foreach (var loss in log.Losses.SelectMany(losses => losses))
        {
            SnapshotFields.Require(tally.HasYear(loss.Year));
            SnapshotFields.Require(loss.Step >= 0 && loss.Step < tally.Plan.Calendar.StepCount);
            SnapshotFields.Require(loss.Weight > 0 && loss.Weight < impossibleWeight);
        }
    }

    private static void CheckFortranYears(Tally tally)
    {
        foreach (var cell in tally.Fortran.LossesByYear)
        {
            SnapshotFields.Require(tally.HasYear(cell.Year) && cell.Index < tally.Fortran.Losses[0].Cells.Length);
        }
    }

    private sealed record Field(string Key, Action<FieldWriter> Write, Action<SnapshotFields> Read);
}
