using System.CommandLine;

namespace Narp.Console;

internal static class CheckCommand
{
    public static Command Create() =>
        CommonOptions.Command(
            "check",
            "Validate a study without simulating it, and show each area's peak, capacity and reserve.",
            "narp check study",
            [CommonOptions.Study, .. CommonOptions.Length, .. CommonOptions.Model],
            Execute
        );

    private static int Execute(ParseResult parsed)
    {
        var study = CommonOptions.ReadStudy(parsed);
        var plan = study.Plan;
        Problem[] warnings =
        [
            .. study.Warnings(plan.Warnings),
            .. new[] { FortranDefects.RepeatedStreams(plan, StopRule.Of(plan.Settings).LastYear) }.OfType<Problem>(),
        ];
        Terminal.Warn(warnings, all: true);
        Terminal.PrintTable(
            ["Area", "Peak (MW)", "Capacity (MW)", "Reserve margin (MW)", "Reserve margin (%)", "Largest unit (MW)"],
            Reserve
                .ByPlace(plan)
                .Select(
                    (reserve, place) =>
                        (string[])
                            [
                                ResultsBuilder.NameOf(plan, place),
                                Mw(reserve.PeakMw),
                                Mw(reserve.InstalledMw),
                                Mw(reserve.MarginMw),
                                reserve.PeakMw > 0 ? Invariant($"{reserve.MarginPercent:F1}") : "-",
                                Mw(reserve.LargestUnitMw),
                            ]
                )
        );
        Terminal.Print(string.Join(' ', study.Notes));
        Terminal.Print(Invariant($"Found {RunFacts.Counts(plan.Study)}, steps: {plan.Calendar.StepCount}."));
        Terminal.Print(
            Invariant($"The study is valid. Rules: {plan.Rules}. Method: {plan.Method}. Warnings: {warnings.Length}.")
        );
        return ExitCode.Done;
    }

    private static string Mw(double value) => value.ToString("0.#", CultureInfo.InvariantCulture);
}
