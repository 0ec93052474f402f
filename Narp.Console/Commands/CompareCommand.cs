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
        if (report.AreaCount != reference.AreaCount)
        {
            string counts = Invariant($"one has {report.AreaCount} areas and the other {reference.AreaCount}");
            Terminal.Print($"The reports differ: {counts}.");
            return ExitCode.Different;
        }

        var indices = new StatisticalComparison(report, reference);
        bool isExact = parsed.GetValue(Exact);
        if (indices.Indices.Count == 0 && !isExact)
        {
            throw new StudyException(
                "No index can be compared, since the reports have asterisks for all of them. "
                    + "Use --exact for the other figures."
            );
        }

        bool agree = indices.Indices.Count == 0 || ComparisonSummary.PrintIndices(indices);
        if (isExact)
        {
            agree = ComparisonSummary.PrintFigures(new ExactComparison(report, reference));
        }

        ComparisonSummary.SuggestSolver(indices, isExact);
        return agree ? ExitCode.Done : ExitCode.Different;
    }
}
