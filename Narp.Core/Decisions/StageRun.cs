using Narp.Core.Decisions.Ratings;
using Narp.Core.Runs;
using Narp.Core.Runs.Snapshots;
using Narp.Core.Sampling.Importance;

namespace Narp.Core.Decisions;

/// <summary>A whole run as one stage of a longer task, whose checkpoint keeps it as a snapshot.</summary>
internal sealed class StageRun(CheckedStudy study, string stage, ImportanceDesign? design = null)
{
    private const string SnapshotKey = "snapshot";
    private const string LossYearsKey = "lossYears";

    private StudyRun run = StudyRun.Start(study);

    /// <summary>The years that had a loss.</summary>
    public List<LossYear> LossYears { get; } = [];

    /// <exception cref="OperationCanceledException">It was cancelled.</exception>
    public SampledResults Complete(RunOptions options)
    {
        options.Continue(() => CheckpointKey.Of(stage, study.Plan, design), Restore, () => Simulate(options), Write);
        return run.Results();
    }

    private void Simulate(RunOptions options)
    {
        void Note(SimulatedYear year)
        {
            if (year.Outcome.Losses is [.., var last])
            {
                LossYears.Add(new LossYear(year.Number, last.Step + 1));
            }

            options.Tell(stage, run.Years, run.ExpectedYears);
        }

        run.ImportanceDesign = design;
        run.Simulate(options with { Collectors = [], AfterYear = Note });
    }

    private void Write(FieldWriter fields)
    {
        using var snapshot = new MemoryStream();
        run.WriteSnapshot(snapshot, StudyPaths.None, isFinished: false);
        fields.Array<byte>(SnapshotKey, snapshot.ToArray());
        fields.Array<LossYear>(LossYearsKey, [.. LossYears]);
    }

    private void Restore(SnapshotFields stored)
    {
        run = StudyRun.Resume(study, SnapshotFile.Read(stored.Array<byte>(SnapshotKey), stage));

        // A snapshot that lacks a measure gives back no years.
        LossYears.AddRange(stored.Array<LossYear>(LossYearsKey).Where(lossYear => lossYear.Year <= run.Years));
    }
}
