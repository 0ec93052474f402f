namespace Narp.Core.Runs;

/// <summary>Checks that snapshots are all the parts of one run.</summary>
internal static class PartOrder
{
    private const int MissingPartsNamed = 100;

    /// <summary>Returns the snapshots in the order of their part numbers.</summary>
    public static Snapshot[] Of(IReadOnlyList<Snapshot> snapshots)
    {
        if (snapshots.Count == 0)
        {
            throw new StudyException("There are no parts to merge. Give the snapshot of each.");
        }

        // The run with the most snapshots is taken as the intended one, so that errors name the odd one out.
        var runs = snapshots.Where(snapshot => snapshot.Part is not null).GroupBy(RunIdentity.Of);
        var intended = runs.MaxBy(run => run.Count())?.First();
        List<Problem> problems = [];
        Dictionary<int, Snapshot> found = [];
        foreach (var snapshot in snapshots)
        {
            if (Admit(snapshot, intended, found) is { } fault)
            {
                problems.Add(new Problem(fault) { File = snapshot.Path });
            }
        }

        int count = intended?.Part?.Count ?? 0;
        var missing = Enumerable.Range(1, count).Where(number => !found.ContainsKey(number));
        foreach (int number in missing.Take(MissingPartsNamed))
        {
            string message = Invariant($"part {number}/{count} is missing. Run it, and name it with the others.");
            problems.Add(new Problem(message));
        }

        if (problems.Count > 0)
        {
            throw new StudyException(problems);
        }

        return [.. Enumerable.Range(1, count).Select(number => found[number])];
    }

    /// <summary>Adds a part of the intended run to those found. Returns the snapshot's fault, if any.</summary>
    private static string? Admit(Snapshot snapshot, Snapshot? intended, Dictionary<int, Snapshot> found)
    {
        if (snapshot.Part is not { } part || intended is null)
        {
            return "this is the snapshot of a whole run, not of a part. "
                + "Name only snapshots made with `StudyRun.StartPart`.";
        }

        if (RunIdentity.Of(snapshot) != RunIdentity.Of(intended))
        {
            string[] changed = snapshot.Fingerprint.Differences(intended.Fingerprint);
            string cause = changed.Length > 0 ? string.Join(", ", changed) : "years, count of parts or series";
            return $"part {part} is foreign: it differs from {intended.Path} in its {cause}. "
                + "Run it again with the same study and options.";
        }

        if (!found.TryAdd(part.Number, snapshot))
        {
            return $"part {part} is repeated: it is also {found[part.Number].Path}. Name it once.";
        }

        int years = part.LastYear - part.FirstYear + 1;
        if (snapshot.Years != years)
        {
            return Invariant($"part {part} is unfinished: it has {snapshot.Years:N0} of its {years:N0} years. ")
                + "Run it again; it goes on where it stopped.";
        }

        return null;
    }

    /// <summary>What the parts of one run share.</summary>
    private sealed record RunIdentity(string Study, int? PartCount, int? TotalYears, Quantities Series, int? YearsAsked)
    {
        public static RunIdentity Of(Snapshot snapshot) =>
            new(
                snapshot.Fingerprint.Identity,
                snapshot.Part?.Count,
                snapshot.Part?.TotalYears,
                snapshot.Series,
                snapshot.Overrides.Get(Setting.Years)
            );
    }
}
