namespace Narp.Core;

/// <summary>Joins the parts of a divided run.</summary>
internal static class Parts
{
    /// <summary>Checks that the snapshots are all the parts of one run, and returns them in order.</summary>
    public static Snapshot[] InOrder(IReadOnlyList<Snapshot> snapshots)
    {
        // The run that most of them belong to is taken as the one meant, so that the odd one out is named.
        var parts = snapshots.Where(snapshot => snapshot.Request.Part is not null).ToList();
        var usual = parts.GroupBy(Identity).MaxBy(run => run.Count())?.First();
        List<Problem> problems = [];
        Dictionary<int, Snapshot> found = [];
        foreach (var snapshot in snapshots)
        {
            if (Fault(snapshot, usual, found) is { } fault)
            {
                problems.Add(new Problem(fault) { File = snapshot.Path });
            }
        }

        int count = usual?.Request.Part!.Count ?? 0;
        problems.AddRange(
            Enumerable
                .Range(1, count)
                .Where(number => !found.ContainsKey(number))
                .Take(100)
                .Select(number => new Problem(
                    Invariant($"part {number}/{count} is missing. Run it, and name it with the others.")
                ))
        );
        if (problems.Count > 0)
        {
            throw new StudyException(problems);
        }

        return [.. found.Values.OrderBy(snapshot => snapshot.Request.Part!.Number)];
    }

    /// <summary>
    /// Appends whole parts up to the one in which the undivided run would have stopped. The years of that part before the
    /// stop are left for the caller to simulate again, since a part keeps sums and not each year's losses.
    /// </summary>
    public static void Join(Tally tally, IEnumerable<Snapshot> parts, StopRule rule)
    {
        foreach (var part in parts.Select(snapshot => snapshot.Restore(tally.Plan)))
        {
            if (part.Years == 0 || rule.IsMet(tally) || rule.StopsWithin(tally.Convergence, part) is not null)
            {
                return;
            }

            tally.Append(part);
        }
    }

    private static string Identity(Snapshot snapshot) =>
        string.Join(' ', snapshot.Fingerprint)
        + (
            snapshot.Request.Part! with
            {
                Number = 1,
            },
            snapshot.Request.Part!.TotalYears,
            snapshot.Request.Series,
            snapshot.Request.Overrides.Years
        );

    private static string? Fault(Snapshot snapshot, Snapshot? usual, Dictionary<int, Snapshot> found)
    {
        if (snapshot.Request.Part is not { } part)
        {
            return "this is the snapshot of a whole run, not of a part. Name only snapshots made with --part.";
        }

        if (Identity(snapshot) != Identity(usual!))
        {
            string cause = snapshot.Differences(usual!.Fingerprint) is [_, ..] changed
                ? string.Join(", ", changed)
                : "years, count of parts or series";
            return $"part {part} is foreign: its {cause} differ from those of {usual.Path}. Run it again with the same study and options.";
        }

        if (!found.TryAdd(part.Number, snapshot))
        {
            return $"part {part} is repeated: it is also {found[part.Number].Path}. Name it once.";
        }

        int years = part.LastYear - part.FirstYear + 1;
        return snapshot.Years == years
            ? null
            : Invariant(
                $"part {part} is unfinished: it has {snapshot.Years:N0} of its {years:N0} years. Run it again; it goes on where it stopped."
            );
    }
}
