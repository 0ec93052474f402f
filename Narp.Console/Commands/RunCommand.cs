using System.CommandLine;
using Narp.Console.Display;
using Narp.Console.Files;
using Narp.Console.Runs;

namespace Narp.Console.Commands;

internal static class RunCommand
{
    private static readonly Option<(int Number, int Count)?> PartOption = OptionKinds.Parsed(
        "--part",
        "I/N",
        "Simulate only the I-th of N shares of the years, for `narp merge`.",
        "I/N, with I from 1 to N",
        ParsePart
    );

    public static Command Create() =>
        CommonOptions.Command(
            "run",
            "Find a study's adequacy indices and write its reports.",
            "narp run study --years 1000 --out results",
            [CommonOptions.Study, .. CommonOptions.Machine, .. SettingOptions.All, PartOption, CommonOptions.Force],
            Execute
        );

    private static (int Number, int Count)? ParsePart(string text)
    {
        string[] numbers = text.Split('/');
        if (
            numbers.Length != 2
            || !int.TryParse(numbers[0], out int number)
            || !int.TryParse(numbers[1], out int count)
        )
        {
            return null;
        }

        return number >= 1 && number <= count ? (number, count) : null;
    }

    private static int Execute(ParseResult parsed)
    {
        var files = CommonOptions.ReadStudy(parsed);
        var study = files.Check();
        var part = parsed.GetValue(PartOption) is var (number, count) ? Part.Of(study, number, count) : null;
        RequireYearsForTheirFiles(study);
        string partFolder = part is null ? "" : Invariant($"part-{part.Number}");
        using var folder = CommonOptions.OpenFolder(
            parsed,
            Path.Combine(ResultsFolder.DefaultFor(files.Location), partFolder)
        );
        var driver = new RunDriver(files, folder, CommonOptions.Execution(parsed));
        if (part is not null && !parsed.GetValue(CommonOptions.Force) && Requeued(study, part, folder) is { } requeued)
        {
            return driver.Finish(requeued);
        }

        CommonOptions.ProtectUnlessForced(parsed, folder);
        if (study.Method == Method.Convolution)
        {
            return driver.Convolve(study);
        }

        return driver.Finish(part is null ? StudyRun.Start(study) : StudyRun.StartPart(study, part));
    }

    private static void RequireYearsForTheirFiles(CheckedStudy study)
    {
        var settings = study.Settings;
        bool needsYears = settings.ListsEvents || (settings.Series | settings.Samples) != Quantities.None;
        if (needsYears && study.Method == Method.Convolution)
        {
            throw new StudyException(
                "Convolution has no years, so it has no events, series or samples. "
                    + "Leave those options out, or use another method."
            );
        }
    }

    /// <summary>The run so far, if the folder holds this very part of this very run.</summary>
    private static StudyRun? Requeued(CheckedStudy study, Part part, ResultsFolder folder)
    {
        string path = folder.PathOf(Snapshot.FileName);
        if (!File.Exists(path))
        {
            return null;
        }

        var snapshot = Snapshot.Read(path);
        if (!snapshot.IsOf(study, part))
        {
            return null;
        }

        var run = StudyRun.Resume(study, snapshot);
        string resuming = Invariant($"Resuming part {part} from its snapshot, after {snapshot.Years:N0} years.");
        Terminal.Tell(run.Warnings is [var outdated] ? outdated.ToString() : resuming);
        return run;
    }
}
