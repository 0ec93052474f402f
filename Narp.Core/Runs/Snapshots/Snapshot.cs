using Narp.Core.Estimation;
using Narp.Core.Model.Planning;
using Narp.Core.Runs.Snapshots;

namespace Narp.Core;

/// <summary>A run as it was saved: what was asked, of which study, and the sums so far.</summary>
public sealed class Snapshot
{
    /// <summary>The usual name of its file.</summary>
    public const string FileName = "snapshot.narp";

    /// <summary>
    /// Raise this whenever a change alters any study's simulated years, so that old and new years are never mixed.
    /// </summary>
    internal const int CurrentResultsVersion = 5;

    internal Snapshot(SettingOverrides overrides, Fingerprint fingerprint)
    {
        Overrides = overrides;
        Fingerprint = fingerprint;
    }

    /// <summary>The file that it was read from.</summary>
    public string Path { get; internal set; } = "";

    /// <summary>The overrides with which the study must be checked to resume the run.</summary>
    public SettingOverrides Overrides { get; }

    /// <summary>Null for a whole run.</summary>
    public Part? Part { get; internal init; }

    public StudyPaths StudyPaths { get; internal init; } = StudyPaths.None;

    /// <summary>How many years it holds.</summary>
    public int Years { get; internal init; }

    /// <summary>Whether the run came to its own end, rather than being stopped.</summary>
    public bool IsFinished { get; internal init; }

    internal int ResultsVersion { get; init; } = CurrentResultsVersion;

    internal Fingerprint Fingerprint { get; }

    internal SnapshotFields Fields { get; init; } = new();

    internal Quantities Series => Overrides.Get(Setting.Series) ?? Quantities.None;

    /// <summary>Reads a snapshot of any released format, from its file or from the folder that holds it.</summary>
    /// <exception cref="StudyException">The file cannot be read, is no snapshot, or is damaged.</exception>
    public static Snapshot Read(string path) =>
        SnapshotFile.Read(Directory.Exists(path) ? System.IO.Path.Combine(path, FileName) : path);

    /// <summary>Whether a file is the Fortran's restart file, which <see cref="Read"/> refuses.</summary>
    public static bool IsFortranRestartFile(string path) => SnapshotFile.IsFortranRestartFile(path);

    /// <summary>Whether its years are those that this study and part would simulate.</summary>
    public bool IsOf(CheckedStudy study, Part? part)
    {
        ArgumentNullException.ThrowIfNull(study);
        return Part == part && Differences(study.Plan).Length == 0;
    }

    /// <exception cref="StudyException">The study has changed, or the snapshot is damaged.</exception>
    internal RestoredTally Restore(CheckedStudy study)
    {
        var plan = study.Plan;
        string[] changed = Differences(plan);
        if (changed.Length > 0)
        {
            string parts = string.Join(", ", changed.Select(part => Described(part, study.Study)));
            bool lacksOverrides = Overrides.WithoutUsualOutputs().Given.Any() && !study.Overrides.Given.Any();
            string remedy = lacksOverrides
                ? "Check it with the snapshot's overrides, or put it back as it was."
                : "Put the study back as it was, or start a new run.";
            throw new StudyException(
                $"the study has changed since this snapshot was made, in its {parts}. {remedy}",
                Path
            );
        }

        var tally = new Tally(plan, Part?.FirstYear ?? 1, Series);
        if (ResultsVersion != CurrentResultsVersion || !TallyFormat.IsComplete(Fields, tally))
        {
            return new RestoredTally(tally, Outdated());
        }

        var filled = SnapshotFile.Decode(Path, () => TallyFormat.Read(Fields, tally));
        return new RestoredTally(filled, Outdated: null);
    }

    // A profile is hashed with the units that use it.
    private static string Described(string part, Study study) =>
        part == Unit.List.SnapshotPart && study.Units.Any(unit => unit.Profile is not null)
            ? "units or their profiles"
            : part;

    private string[] Differences(Plan plan)
    {
        string[] changed = Fingerprint.Differences(Fingerprint.Of(plan));

        if (MayHaveMisreadTimes(plan, changed) || IgnoredEnergyLimits(plan))
        {
            changed = [];
        }

        return Series == plan.Settings.Series ? changed : [.. changed, "series"];
    }

    /// <summary>
    /// The first release misread some times, so unchanged files may now give another timeline, and with it other series
    /// and rules. That difference is safe to ignore, since that release's years are always simulated again.
    /// </summary>
    private bool MayHaveMisreadTimes(Plan plan, string[] changed) =>
        ResultsVersion == FirstFormat.ResultsVersion
        && plan.Source.Timeline.WeatherYears.Any(year => year.Start is not null)
        && changed.Contains(Fingerprint.TimelinePart)
        && !changed.Except(Fingerprint.PartsThatTimesDecide).Any();

    /// <summary>
    /// The first release ignored energy limits, and so also chose other default rules. That difference is safe to
    /// ignore, since its years are always simulated again.
    /// </summary>
    private bool IgnoredEnergyLimits(Plan plan) =>
        ResultsVersion == FirstFormat.ResultsVersion && plan.Devices.LimitedUnits.Length > 0;

    private Problem Outdated()
    {
        if (ResultsVersion == CurrentResultsVersion)
        {
            string lacking = Invariant(
                $"its {Years:N0} years lack a measure, such as that of a new standard. They are simulated again."
            );
            return new Problem(lacking) { File = Path };
        }

        string version = ResultsVersion > CurrentResultsVersion ? "a later" : "an earlier";
        string message =
            Invariant($"{version} narp made its {Years:N0} years, ")
            + "which may differ from today's or lack a measure. They are simulated again.";
        return new Problem(message) { File = Path };
    }
}
