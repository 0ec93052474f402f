using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Narp.Core;

/// <summary>A tally in a snapshot: a row of arrays, each a count and then its items as they lie in memory, without padding.</summary>
internal static class TallyFormat
{
    public static void Write(BinaryWriter writer, Tally tally)
    {
        writer.Write(tally.UnbalancedAnswers);
        Write(writer, CollectionsMarshal.AsSpan(tally.Log.Statistics));
        Visit(tally, new Writing(writer));
        for (int place = 0; place < tally.Log.Entries.Length; place++)
        {
            Write(writer, CollectionsMarshal.AsSpan(tally.Log.Entries[place]));
            Write(writer, CollectionsMarshal.AsSpan(tally.Log.MwhByLevel[place]));
        }

        long[] keys = tally.Steps.SortedKeys();
        Write(writer, keys.AsSpan());
        Write(writer, Array.ConvertAll(keys, key => tally.Steps.Cells[key]).AsSpan());
    }

    public static void Read(BinaryReader reader, Tally tally)
    {
        tally.UnbalancedAnswers = reader.ReadInt64();
        tally.Log.Statistics.AddRange(Read<double>(reader));
        tally.Convergence = tally.Log.Statistics.Aggregate(default(Convergence), (sums, value) => sums.Add(value));
        Visit(tally, new Reading(reader));
        int levels = tally.Plan.Loads.LevelCount, places = tally.Log.Entries.Length;
        foreach (var (entries, byLevel) in tally.Log.Entries.Zip(tally.Log.MwhByLevel))
        {
            entries.AddRange(Read<YearEntry>(reader));
            byLevel.AddRange(Read<double>(reader));
            SnapshotFile.Require(
                entries.Count <= tally.Years && entries.All(entry => entry.Year >= tally.FirstYear && entry.Year <= tally.LastYear));
            SnapshotFile.Require(byLevel.Count == (levels == 1 ? 0 : levels * entries.Count));
        }

        foreach (var (key, cell) in Read<long>(reader).Zip(Read<StepCell>(reader)))
        {
            SnapshotFile.Require(key >= 0 && key / places < tally.Plan.Calendar.LongestYearSteps && tally.Steps.Cells.TryAdd(key, cell));
        }
    }

    // The arrays whose length the plan fixes.
    private static void Visit(Tally tally, IVisitor visitor)
    {
        visitor.Visit(tally.Losses.Cells);
        visitor.Visit(tally.Histograms.Counts);
        visitor.Visit(tally.Measures);
        visitor.Visit(tally.Months);
        visitor.Visit(tally.Ties);
        visitor.Visit(tally.LargestEvents);
        visitor.Visit(tally.Steps.HoursByMonthAndHour);
        visitor.Visit(tally.Steps.StoredEnergyChanges);
        visitor.Visit(tally.Steps.YearsByWeather);
        visitor.Visit(tally.Series);
    }

    private static void Write<T>(BinaryWriter writer, Span<T> items)
        where T : unmanaged
    {
        writer.Write(items.Length);
        writer.Write(MemoryMarshal.AsBytes(items));
    }

    private static T[] Read<T>(BinaryReader reader)
        where T : unmanaged
    {
        int count = reader.ReadInt32();
        SnapshotFile.Require(count >= 0 && (long)count * Unsafe.SizeOf<T>() <= reader.BaseStream.Length - reader.BaseStream.Position);
        var items = new T[count];
        reader.BaseStream.ReadExactly(MemoryMarshal.AsBytes(items.AsSpan()));
        return items;
    }

    private interface IVisitor
    {
        void Visit<T>(T[] items)
            where T : unmanaged;
    }

    private sealed class Writing(BinaryWriter writer) : IVisitor
    {
        public void Visit<T>(T[] items)
            where T : unmanaged => Write(writer, items.AsSpan());
    }

    private sealed class Reading(BinaryReader reader) : IVisitor
    {
        public void Visit<T>(T[] items)
            where T : unmanaged
        {
            var stored = Read<T>(reader);
            SnapshotFile.Require(stored.Length == items.Length);
            stored.CopyTo(items, 0);
        }
    }
}
