using System.CommandLine;
using Narp.Console.Display;
using Narp.Console.Files;
using Narp.Console.Platform;
using Narp.Console.Reports;
using Narp.Console.Reports.Decisions;
using Narp.Console.Runs;

namespace Narp.Console.Commands;

internal static class AccreditCommand
{
    private static readonly Option<string?> By = OptionKinds.Parsed(
        "--by",
        "area",
        "Rate each class in each area where it stands, and perfect capacity in every area.",
        "the word area",
        text => text.Equals("area", StringComparison.OrdinalIgnoreCase) ? text : null
    );
    private static readonly Option<bool> AtStandard = new("--at-standard")
    {
        Description = "First scale the load until the study just meets its standards.",
    };

    public static Command Create() =>
        CommonOptions.Command(
            "accredit",
            "Rate every class of resource by the unserved energy that a little more of it saves.",
            "narp accredit study --by area --at-standard --years 5000",
            [
                CommonOptions.Study,
                By,
                AtStandard,
                SettingOptions.Of(Setting.StandardDays),
                .. CommonOptions.Machine,
                .. SettingOptions.Of(SettingGroup.Length, SettingGroup.Model),
            ],
            Execute
        );

    private static int Execute(ParseResult parsed)
    {
        var files = CommonOptions.ReadStudy(parsed);
        var request = new AccreditationRequest
        {
            ByArea = parsed.GetValue(By) is not null,
            AtStandard = parsed.GetValue(AtStandard),
        };
        var accreditation = files.Locating(() => new Accreditation(files.Study, request));
        using var folder = CommonOptions.OpenFolder(parsed, ResultsFolder.DefaultFor(files.Location));
        files.Announce(accreditation.Warnings);

        using var checkpoint = new CheckpointKeeper(folder, "accredit", TimeProvider.System);
        var result = CommonOptions.Work(parsed, checkpoint, accreditation.Find);
        Terminal.Warn(result.Warnings.Skip(accreditation.Warnings.Length));

        // With --at-standard the search picks its own number of years, so repeat only the options that were given.
        var system = result.System;
        var options = request.AtStandard
            ? Wording.Options(files.Overrides)
            : RunFacts.SettledOptions(system.Study, files.Overrides, system.Years);
        string[] words = ["accredit", files.Name, .. CommonOptions.Given(parsed, By, AtStandard), .. options];
        new AccreditReport(result, RunFacts.Of(files, system.Study, words, result.Warnings)).Deliver(folder);
        checkpoint.Remove();
        return ExitCode.Done;
    }
}
