using System.Text.RegularExpressions;
using Narp.Console.Reports.Fortran;

namespace Narp.Tests.Support;

/// <summary>Holds narp's report against the Fortran's, line for line.</summary>
internal static partial class FortranReports
{
    /// <summary>The report of --solver fortran, made in this process.</summary>
    public static string[] Make(string folder)
    {
        var fortransSolver = SettingOverrides.None.With(Setting.Solver, Solver.Fortran);
        var study = new CheckedStudy(StudyReader.Read(folder).Study, fortransSolver);
        using var writer = new StringWriter { NewLine = "\n" };
        var report = new FortranReport(study, writer);
        var run = StudyRun.Start(study);
        report.WriteOpening();
        run.Simulate(new RunOptions { AfterYear = report.ListsYears ? report.WriteYear : null });
        report.WriteResults(run.Results());
        return writer.ToString().Split('\n')[..^1];
    }

    /// <summary>The reference with the two departures that the manual states.</summary>
    public static string[] Expected(string reference, string[] actual)
    {
        var lines = File.ReadLines(reference).Select(ClearStaleSizes);
        return [.. lines.Select((line, index) => FillAsterisks(line, actual.ElementAtOrDefault(index) ?? ""))];
    }

    private static string ClearStaleSizes(string line) =>
        PoolGenerationRow().IsMatch(line) ? StaleSize().Replace(line, "        0         0.00") : line;

    private static string FillAsterisks(string line, string actual)
    {
        if (actual.Length != line.Length)
        {
            return line;
        }

        return Asterisks().Replace(line, stars => actual.Substring(stars.Index, stars.Length));
    }

    [GeneratedRegex(@"^ {7}\d +\d+ .*GC$")]
    private static partial Regex PoolGenerationRow();

    [GeneratedRegex(@" {8}0 +\d+\.\d\d")]
    private static partial Regex StaleSize();

    // The figure that narp prints there starts in the blanks before them.
    [GeneratedRegex(@" {2}\*{7}")]
    private static partial Regex Asterisks();
}
