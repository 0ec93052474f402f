namespace Narp.Core;

/// <summary>A run as it was saved: what was asked, of which study, and the tally so far.</summary>
/// <param name="StudyPaths">Where the study was: relative to the snapshot's folder, and in full.</param>
/// <param name="IsFinished">Whether the run came to its own end, rather than being stopped.</param>
internal sealed record Snapshot(
    RunRequest Request,
    (string Relative, string Full) StudyPaths,
    bool IsFinished,
    int Years
)
{
    public const string FileName = "snapshot.narp";

    /// <summary>Raise this with every change that gives some study other years, so that they are never mixed with today's.</summary>
    public const int CurrentResultsVersion = 2;

    public int ResultsVersion { get; init; } = CurrentResultsVersion;

    public (string Part, ulong Hash)[] Fingerprint { get; init; } = [];

    /// <summary>The file it was read from.</summary>
    public string Path { get; init; } = "";

    public SnapshotFields Fields { get; init; } = new();

    /// <summary>The parts of the study that differ from the one this was made of.</summary>
    public string[] Differences((string Part, ulong Hash)[] other) =>
        [.. Fingerprint.Except(other).Select(part => part.Part)];

    /// <summary>Whether its years are those that this request would simulate.</summary>
    public bool IsOf(Plan plan, RunRequest request) =>
        (Request.Part, Request.Series) == (request.Part, request.Series)
        && Differences(Core.Fingerprint.Of(plan)).Length == 0;

    /// <summary>Its tally, which is empty if it is <see cref="Outdated"/>.</summary>
    public Tally Restore(Plan plan)
    {
        if (Differences(Core.Fingerprint.Of(plan)) is [_, ..] changed)
        {
            throw new StudyException(
                $"the study has changed since this snapshot was made: its {string.Join(", ", changed)} differ. Put the study back as it was, or start a new run.",
                Path
            );
        }

        var tally = Request.NewTally(plan);
        if (Outdated(plan) is not null)
        {
            return tally;
        }

        return SnapshotFile.Decode(Path, () =>
        {
            TallyFormat.Read(Fields, tally);
            return tally;
        });
    }

    /// <summary>Says why its years must be simulated again, if they must.</summary>
    public Problem? Outdated(Plan plan)
    {
        if (ResultsVersion == CurrentResultsVersion && TallyFormat.IsComplete(Fields, Request.NewTally(plan)))
        {
            return null;
        }

        string version = ResultsVersion > CurrentResultsVersion ? "a later" : "an earlier";
        string message = Invariant(
            $"{version} narp made its {Years:N0} years, which may differ from today's or lack a measure. They are simulated again."
        );
        return new Problem(message) { File = Path };
    }
}
