using Narp.Core.Dispatch;
using Narp.Core.Estimation;
using Narp.Core.Runs;
using Narp.Core.Runs.Snapshots;
using Narp.Core.Sampling.Importance;

namespace Narp.Core;

/// <summary>
/// A simulation that can be stopped, saved, resumed and divided into parts. None of these changes a bit of its results.
/// </summary>
public sealed class StudyRun
{
    /// <summary>Held while a year is added, so that another thread can save the run at any moment.</summary>
    private readonly Lock gate = new();
    private readonly Tally tally;
    private readonly StopRule rule;
    private readonly Lazy<Fingerprint> fingerprint;

    private StudyRun(CheckedStudy study, Tally tally, StopRule rule)
    {
        Study = study;
        this.tally = tally;
        this.rule = rule;
        fingerprint = new(() => Fingerprint.Of(study.Plan));
    }

    public CheckedStudy Study { get; }

    /// <summary>Null for a whole run.</summary>
    public Part? Part { get; private init; }

    /// <summary>One for each snapshot whose years could not be used, and are simulated again.</summary>
    public ImmutableArray<Problem> Warnings { get; private init; } = [];

    /// <summary>The years so far.</summary>
    public int Years => tally.Years;

    /// <summary>The most years that it may take.</summary>
    public int MaxYears => rule.LastYear - tally.FirstYear + 1;

    /// <summary>Null unless it stops on convergence.</summary>
    public double? Tolerance => rule.Tolerance;

    public Convergence Convergence => tally.Convergence;

    /// <summary>The likely total of years, given that the error falls as one over their square root.</summary>
    public int ExpectedYears => rule.ExpectedYears(Convergence, MaxYears);

    /// <summary>Whether it has all its years.</summary>
    public bool IsComplete => rule.IsMet(tally);

    /// <summary>The design that all runs of a search share. Null to choose one for this study.</summary>
    internal ImportanceDesign? ImportanceDesign { get; set; }

    /// <summary>The study's path as recorded in the snapshot that this run was resumed from.</summary>
    private string? KnownStudyPath { get; init; }

    /// <summary>A run without any years yet. <see cref="Simulate"/> adds them.</summary>
    public static StudyRun Start(CheckedStudy study) => new(study, NewTally(study, 1), StopRule.Of(study.Plan));

    /// <summary>
    /// A run of one part's years, to be saved and then joined with the others by <see cref="Merge"/>.
    /// </summary>
    public static StudyRun StartPart(CheckedStudy study, Part part)
    {
        ArgumentNullException.ThrowIfNull(part);
        if (part != Part.Of(study, part.Number, part.Count))
        {
            throw new StudyException($"Part {part} is a share of another count of years. Take it of this study.");
        }

        return new StudyRun(study, NewTally(study, part.FirstYear), new StopRule(part.LastYear)) { Part = part };
    }

    /// <summary>Resumes a run or a part. The study may ask for more years than before.</summary>
    /// <exception cref="StudyException">
    /// The study has changed, or asks for fewer years than the snapshot holds.
    /// </exception>
    public static StudyRun Resume(CheckedStudy study, Snapshot snapshot)
    {
        ArgumentNullException.ThrowIfNull(study);
        ArgumentNullException.ThrowIfNull(snapshot);
        var (tally, outdated) = snapshot.Restore(study);
        var rule = snapshot.Part is { } part ? new StopRule(part.LastYear) : StopRule.Of(study.Plan);
        if (rule.StopsWithin(earlier: null, tally) is int year)
        {
            throw new StudyException(
                Invariant($"the snapshot already holds {tally.Years:N0} years, ")
                    + Invariant($"and a run with these settings stops after {year:N0}. ")
                    + "Ask for more with `Settings.Years` or a tighter `ConvergenceTest.Tolerance`, "
                    + "or start a new run.",
                snapshot.Path
            );
        }

        return new StudyRun(study, tally, rule)
        {
            Part = snapshot.Part,
            KnownStudyPath = snapshot.StudyPaths == StudyPaths.None ? null : snapshot.StudyPaths.Full,
            Warnings = outdated is null ? [] : [outdated],
        };
    }

    /// <summary>Puts the snapshots of a run's parts in order.</summary>
    /// <exception cref="StudyException">A part is missing, repeated, unfinished or of another run.</exception>
    public static IReadOnlyList<Snapshot> OrderParts(IEnumerable<Snapshot> parts) => PartOrder.Of([.. parts]);

    /// <summary>
    /// Joins the parts before the one within which an undivided run would have stopped. Call <see cref="Simulate"/>
    /// next: a part keeps only sums and cannot be cut short, so that part's years up to the stop are simulated again.
    /// </summary>
    public static StudyRun Merge(CheckedStudy study, IEnumerable<Snapshot> parts)
    {
        var joined = NewTally(study, 1);
        var rule = StopRule.Of(study.Plan);
        List<Problem> warnings = [];
        bool isUnbroken = true;
        foreach (var snapshot in OrderParts(parts))
        {
            var (part, outdated) = snapshot.Restore(study);
            if (outdated is not null)
            {
                warnings.Add(outdated);
            }

            bool isNeededWhole = !rule.IsMet(joined) && rule.StopsWithin(joined, part) is null;
            isUnbroken = isUnbroken && outdated is null && isNeededWhole;
            if (isUnbroken)
            {
                joined.Append(part);
            }
        }

        return new StudyRun(study, joined, rule) { Warnings = [.. warnings] };
    }

    /// <summary>Adds years until it is complete. If it is cancelled, it returns with the years done so far.</summary>
    /// <exception cref="SimulationException">A step could not be solved.</exception>
    public void Simulate(RunOptions? options = null)
    {
        if (IsComplete)
        {
            return;
        }

        options ??= new RunOptions();
        var events = new EventFinder(Study.Plan);
        bool Accept(YearOutcome outcome)
        {
            lock (gate)
            {
                tally.Add(outcome);
                outcome.Collectors.ForEach(collector => collector.Complete());
            }

            options.AfterYear?.Invoke(new SimulatedYear(outcome, events));
            return !IsComplete;
        }

        var collecting = options with { Collectors = [.. tally.Series.Collectors(), .. options.Collectors] };
        YearRunner.Of(Study, collecting, ImportanceDesign).Run(tally.LastYear + 1, rule.LastYear, Accept);
    }

    /// <summary>Simulates to completion, and reports progress as one stage of a longer task.</summary>
    /// <exception cref="OperationCanceledException">It was cancelled.</exception>
    internal SampledResults Complete(string stage, RunOptions options)
    {
        void Tell(SimulatedYear year) => options.Tell(stage, Years, ExpectedYears);

        Simulate(options with { AfterYear = options.AfterYear + Tell });
        options.Cancellation.ThrowIfCancellationRequested();
        return Results();
    }

    /// <summary>A new run of the years so far, for collectors and callbacks that did not see them.</summary>
    public StudyRun Replay()
    {
        var empty = new Tally(Study.Plan, tally.FirstYear, Quantities.None);
        return new StudyRun(Study, empty, new StopRule(tally.LastYear)) { Part = Part };
    }

    /// <exception cref="InvalidOperationException">It is a part, or it is not complete.</exception>
    public SampledResults Results()
    {
        if (Part is not null || !IsComplete || Years == 0)
        {
            throw new InvalidOperationException(
                "Only a whole run that is complete has results. Simulate it, or merge the parts."
            );
        }

        return new SampledResults(Study, tally);
    }

    /// <summary>Saves a snapshot. The file is replaced only when the new one is whole.</summary>
    /// <param name="studyPath">The study's folder or file, by which the command line finds it.</param>
    public void Save(string path, string? studyPath = null)
    {
        string full = Path.GetFullPath(path);
        string folder = Directory.CreateDirectory(Path.GetDirectoryName(full)!).FullName;
        studyPath ??= KnownStudyPath;
        var paths = studyPath is null ? StudyPaths.None : StudyPaths.Of(studyPath, folder);
        string staging = $"{full}.{Path.GetRandomFileName()}";
        try
        {
            using (var stream = File.Create(staging))
            {
                WriteSnapshot(stream, paths, IsComplete);
                stream.Flush(flushToDisk: true);
            }

            File.Move(staging, full, overwrite: true);
        }
        finally
        {
            File.Delete(staging);
        }
    }

    /// <summary>Writes what <see cref="Save"/> puts in its file. Another thread may be simulating meanwhile.</summary>
    /// <param name="isFinished">Whether nothing is left to do, the caller's own reports included.</param>
    public void WriteSnapshot(Stream stream, StudyPaths studyPaths, bool isFinished)
    {
        using var betweenYears = gate.EnterScope();
        var overrides = Study.Overrides.With(Setting.Series, tally.Series.Quantities);
        var snapshot = new Snapshot(overrides, fingerprint.Value)
        {
            Part = Part,
            StudyPaths = studyPaths,
            IsFinished = isFinished,
            Years = Years,
        };
        SnapshotFile.Write(stream, snapshot, tally);
    }

    private static Tally NewTally(CheckedStudy study, int firstYear)
    {
        ArgumentNullException.ThrowIfNull(study);
        if (study.Method == Method.Convolution)
        {
            throw new StudyException("Convolution has no years to simulate. Use another method.");
        }

        return new Tally(study.Plan, firstYear, study.Settings.Series);
    }
}
