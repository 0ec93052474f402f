namespace Narp.Input.Time;

/// <summary>The time of each row as it is written.</summary>
/// <param name="Offsets">Null unless every row has one.</param>
internal sealed record RowTimes(DateTime[] Local, TimeSpan[]? Offsets)
{
    /// <summary>The row's time in UTC if the offsets are known, and otherwise as written.</summary>
    public DateTime MomentOf(int row) => Offsets is null ? Local[row] : Local[row] - Offsets[row];
}

/// <summary>Rows in the order of their times, cut into runs at each gap.</summary>
/// <param name="Fault">The position in Rows of the first row that overlaps the previous one, if any.</param>
internal sealed record RowOrder(int[] Rows, List<Run> Runs, int? Fault);

/// <summary>Puts rows in the order of their times, and tells gaps from clock changes.</summary>
internal sealed class RunFinder(RowTimes times, TimeSpan step)
{
    /// <summary>The most common interval between consecutive times, or null if there is none.</summary>
    public static TimeSpan? StepOf(RowTimes times, IEnumerable<int[]> groups)
    {
        Dictionary<TimeSpan, int> counts = [];
        foreach (int[] rows in groups)
        {
            DateTime[] moments = [.. rows.Select(times.MomentOf).Order()];
            for (int index = 1; index < moments.Length; index++)
            {
                var distance = moments[index] - moments[index - 1];
                counts[distance] = counts.GetValueOrDefault(distance) + 1;
            }
        }

        counts.Remove(TimeSpan.Zero);
        var commonest = counts.OrderByDescending(entry => entry.Value).ThenBy(entry => entry.Key);
        return commonest.Select(entry => (TimeSpan?)entry.Key).FirstOrDefault();
    }

    /// <summary>
    /// Tries the rows in file order, then reversed, then sorted by time. If rows overlap in every order, returns the
    /// order that gets furthest.
    /// </summary>
    public RowOrder Order(int[] rows)
    {
        var best = Follow(rows);
        if (best.Fault is not null)
        {
            best = Better(best, Follow([.. Enumerable.Reverse(rows)]));
        }

        if (best.Fault is not null)
        {
            best = Better(best, Follow([.. rows.OrderBy(times.MomentOf)]));
        }

        return best;
    }

    private static RowOrder Better(RowOrder first, RowOrder second) => second.Fault < first.Fault ? first : second;

    private RowOrder Follow(int[] rows)
    {
        List<Run> runs = [];
        int first = 0;
        while (first < rows.Length)
        {
            var run = RunFrom(rows, first);
            runs.Add(run);
            first += run.Count;
            if (first < rows.Length && JumpAt(rows, first) < TimeSpan.Zero)
            {
                return new RowOrder(rows, runs, first);
            }
        }

        return new RowOrder(rows, runs, null);
    }

    private TimeSpan JumpAt(int[] rows, int index) =>
        times.MomentOf(rows[index]) - times.MomentOf(rows[index - 1]) - step;

    private Run RunFrom(int[] rows, int first)
    {
        List<ClockChange> changes = [];
        var drift = TimeSpan.Zero;
        int end = first + 1;
        for (; end < rows.Length; end++)
        {
            var expected = times.Local[rows[end - 1]] + step;
            var shift = times.Local[rows[end]] - expected;
            if (JumpAt(rows, end) != TimeSpan.Zero && !IsClockChange(expected, shift, drift))
            {
                break;
            }

            if (shift != TimeSpan.Zero)
            {
                changes.Add(new ClockChange(end - first, shift));
                drift += shift;
            }
        }

        return new Run(first, end - first, step)
        {
            Start = times.Local[rows[first]],
            Offset = times.Offsets?[rows[first]],
            Changes = [.. changes],
        };
    }

    private bool IsClockChange(DateTime expected, TimeSpan shift, TimeSpan drift) =>
        times.Offsets is null
        && shift.Duration() == KnownChanges.Hour
        && (drift + shift).Duration() <= KnownChanges.Hour
        && KnownChanges.Exists(expected, shift);
}
