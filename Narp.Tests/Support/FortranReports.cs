using System.Text.RegularExpressions;
using Narp.Console;

namespace Narp.Tests;

/// <summary>Holds narp's report against the Fortran's, line for line.</summary>
internal static partial class FortranReports
{
    /// <summary>The report of --solver fortran, made in this process.</summary>
    public static string[] Make(string folder)
    {
        var plan = new Plan(StudyReader.Read(folder).Study.With(settings => settings with { Solver = Solver.Fortran }));
        using var writer = new StringWriter { NewLine = "\n" };
        var report = new FortranReport(plan, writer);
        var tally = new Tally(plan, 1);
        report.WriteOpening();
        Simulator.Extend(
            tally,
            StopRule.Of(plan.Settings),
            new RunOptions(),
            plan.Settings.Printouts.YearlyTables ? report.WriteYear : null
        );
        report.WriteResults(ResultsBuilder.Build(tally), tally);
        return writer.ToString().Split('\n')[..^1];
    }

    /// <summary>The reference with the two departures that the manual states.</summary>
    public static string[] Expected(string reference, string[] actual) =>
        [
            .. File.ReadLines(reference)
                .Select((line, index) => FillAsterisks(ClearStaleSizes(line), actual.ElementAtOrDefault(index) ?? "")),
        ];

    private static string ClearStaleSizes(string line) =>
        PoolGenerationRow().IsMatch(line) ? StaleSize().Replace(line, "        0         0.00") : line;

    private static string FillAsterisks(string line, string actual) =>
        Asterisks()
            .Replace(line, stars =>
                actual.Length == line.Length ? actual.Substring(stars.Index, stars.Length) : stars.Value
            );

    [GeneratedRegex(@"^ {7}\d +\d+ .*GC$")]
    private static partial Regex PoolGenerationRow();

    [GeneratedRegex(@" {8}0 +\d+\.\d\d")]
    private static partial Regex StaleSize();

    // The figure that narp prints there starts in the blanks before them.
    [GeneratedRegex(@" {2}\*{7}")]
    private static partial Regex Asterisks();
}
