using System.CommandLine;

namespace Narp.Console;

internal static class RunCommand
{
    private static readonly Option<(int Number, int Count)?> PartOption = CommonOptions.Parsed<(int, int)>(
        "--part",
        "I/N",
        "Simulate only the I-th of N shares of the years, for `narp merge`.",
        "I/N, with I from 1 to N",
        text =>
            text.Split('/') is [string first, string second]
            && int.TryParse(first, out int number)
            && int.TryParse(second, out int count)
            && number >= 1
            && number <= count
                ? (number, count)
                : null
    );

    public static Command Create() =>
        CommonOptions.Command(
            "run",
            "Find a study's adequacy indices and write its reports.",
            "narp run study --years 1000 --out results",
            [
                CommonOptions.Study,
                .. CommonOptions.Machine,
                .. CommonOptions.Length,
                .. CommonOptions.Model,
                .. OutputOptions.All,
                PartOption,
                CommonOptions.Force,
            ],
            Execute
        );

    public static Part Divide(Plan plan, int number, int count)
    {
        int years = StopRule.Of(plan.Settings).LastYear;
        if (plan.Method == Method.Convolution)
        {
            throw new StudyException("Convolution has no years to divide into parts. Run it whole.");
        }

        if (count > years)
        {
            throw new StudyException(
                Invariant($"{years} years cannot be divided into {count} parts. Give fewer parts or more years.")
            );
        }

        return new Part(number, count, years);
    }

    private static int Execute(ParseResult parsed)
    {
        var study = CommonOptions.ReadStudy(parsed);
        var plan = study.Plan;
        var request = OutputOptions.Request(parsed) with
        {
            Part = parsed.GetValue(PartOption) is var (number, count) ? Divide(plan, number, count) : null,
        };
        if (plan.Method == Method.Convolution && (request.ListsEvents || (request.Series | request.Samples) != 0))
        {
            throw new StudyException(
                "Convolution has no years, so it has no events, series or samples. Leave those options out, or use another method."
            );
        }

        using var folder = CommonOptions.OpenFolder(
            parsed,
            Path.Combine(
                ResultsFolder.DefaultFor(study.Location),
                request.Part is null ? "" : Invariant($"part-{request.Part.Number}")
            )
        );
        var requeued = parsed.GetValue(CommonOptions.Force) ? null : Requeued(plan, request, folder);
        if (requeued is null && !parsed.GetValue(CommonOptions.Force))
        {
            SnapshotKeeper.ProtectUnfinished(folder);
        }

        var run = new Run(study, request, folder, CommonOptions.Execution(parsed));
        return plan.Method == Method.Convolution ? run.Convolve() : run.Finish(requeued ?? request.NewTally(plan));
    }

    /// <summary>The tally so far, if the folder holds this very part of this very run.</summary>
    private static Tally? Requeued(Plan plan, RunRequest request, ResultsFolder folder)
    {
        string path = folder.PathOf(Snapshot.FileName);
        if (
            request.Part is null
            || !File.Exists(path)
            || SnapshotFile.Read(path) is not { } snapshot
            || !snapshot.IsOf(plan, request)
        )
        {
            return null;
        }

        Terminal.Tell(
            snapshot.Outdated(plan)?.ToString()
                ?? Invariant($"Resuming part {request.Part} from its snapshot, after {snapshot.Years:N0} years.")
        );
        return snapshot.Restore(plan);
    }
}
