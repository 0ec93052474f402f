using System.CommandLine;
using Narp.Console.Comparison;
using Narp.Console.Display;
using Narp.Console.Platform;

namespace Narp.Console.Commands;

internal static class CompareCommand
{
    private static readonly Argument<string> Report = new("REPORT")
    {
        Description = "A report in the Fortran's layout, such as output.txt.",
    };

    private static readonly Argument<string> Reference = new("REFERENCE")
    {
        Description = "The report to hold it against.",
    };
    private static readonly Option<bool> Exact = new("--exact")
    {
        Description = "Exit with 1 on any differing figure, and list them.",
    };

    public static Command Create() =>
        CommonOptions.Command(
            "compare",
            "Compare two reports in the Fortran's layout. Exits with 1 if an index differs beyond sampling error.",
            "narp compare study/results/output.txt study/OUTPUT --exact",
            [Report, Reference, Exact],
            Execute
        );

    private static int Execute(ParseResult parsed)
    {
        var report = new ParsedReport(parsed.GetRequiredValue(Report));
        var reference = new ParsedReport(parsed.GetRequiredValue(Reference));
        if (report.Summary.Count != reference.Summary.Count)
        {
            Terminal.Print(
                Invariant(
                    $"The reports differ: one has {report.Summary.Count - 1} areas and the other {reference.Summary.Count - 1}."
                )
            );
            return ExitCode.Different;
        }

        var indices = new StatisticalComparison(report, reference);
        bool isExact = parsed.GetValue(Exact);
        if (indices.Indices.Count == 0 && !isExact)
        {
            throw new StudyException(
                "No index can be compared, since the reports have asterisks for all of them. Use --exact for the other figures."
            );
        }

        bool agree = indices.Indices.Count == 0 || PrintIndices(indices);
        if (isExact)
        {
            agree = PrintFigures(new ExactComparison(report, reference));
        }

        var pool = indices.Indices.Where(index => index.IsOfPool).ToList();
        bool poolAgrees = pool.Count > 0 && !pool.Any(indices.Differs);
        bool areasDiffer = indices.Indices.Any(index =>
            !index.IsOfPool && (isExact ? index.Report.Mean != index.Reference.Mean : indices.Differs(index))
        );
        if (poolAgrees && areasDiffer)
        {
            Terminal.Print(
                "The pool agrees within sampling error. Solvers split a loss between areas in different ways: "
                    + "run with --solver fortran to make the Fortran's choice."
            );
        }

        return agree ? ExitCode.Done : ExitCode.Different;
    }

    private static bool PrintIndices(StatisticalComparison comparison)
    {
        Terminal.PrintTable(
            ["Area", "Index", "Report", "Reference", "Difference", "Standard errors", ""],
            comparison.Indices.Select(index =>
                (string[])
                    [
                        index.Place,
                        index.Name,
                        index.Report.Text,
                        index.Reference.Text,
                        Invariant($"{index.Report.Mean - index.Reference.Mean:+0.###;-0.###;0}"),
                        double.IsFinite(index.StandardErrors) ? Invariant($"{index.StandardErrors:F2}") : "exact",
                        comparison.Differs(index) ? "DIFFERS" : "",
                    ]
            )
        );
        double[] errors = comparison.DistributionErrors;
        Terminal.Print(
            Invariant($"Distribution errors: LOLE {errors[0]:F6}, HLOLE {errors[1]:F6}, EUE {errors[2]:F6}")
        );
        Terminal.Print(
            Invariant(
                $"Rule: an index differs if, beyond the rounding of its printed digits, the two are more than {comparison.Threshold:F2} combined standard errors apart."
            )
        );
        int differing = comparison.Indices.Count(comparison.Differs);
        Terminal.Print(
            differing == 0
                ? "The reports agree within sampling error."
                : Invariant($"{differing} of {comparison.Indices.Count} indices differ beyond sampling error.")
        );
        if (comparison.Unreadable.Count > 0)
        {
            Terminal.Print(
                $"Not compared, since a report has asterisks for it or its error: {string.Join(", ", comparison.Unreadable)}."
            );
        }

        return differing == 0;
    }

    private static bool PrintFigures(ExactComparison comparison)
    {
        comparison.Differences.ForEach(Terminal.Print);
        comparison.Unreadable.ForEach(figure => Terminal.Print($"Not compared: {figure}"));
        if (comparison.Unreadable.Count > 0)
        {
            Terminal.Print(
                Invariant(
                    $"Figures that could not be compared, being printed as asterisks: {comparison.Unreadable.Count}."
                )
            );
        }

        if (comparison.Differences.Count > 0)
        {
            Terminal.Print(
                comparison.Differences.Count == 1
                    ? "1 figure differs."
                    : Invariant($"{comparison.Differences.Count} figures differ.")
            );
            return false;
        }

        Terminal.Print(
            comparison.Unreadable.Count == 0 ? "Every figure is the same." : "Every other figure is the same."
        );
        return true;
    }
}
