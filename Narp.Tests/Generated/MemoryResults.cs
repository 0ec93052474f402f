using System.Text;
using Narp.Console.Reports;
using Narp.Console.Reports.Fortran;
using Narp.Console.Reports.Html;
using Narp.Console.Reports.Json;
using Narp.Console.Reports.Tables;
using Narp.Core.Model.Planning;

namespace Narp.Tests.Generated;

/// <summary>A run's result files, written to memory.</summary>
internal sealed class MemoryResults
{
    public MemoryResults(Study study, Tuning tuning, params ICollector[] collectors)
    {
        var checkedStudy = new CheckedStudy(study, SettingOverrides.None, tuning);
        var run = StudyRun.Start(checkedStudy);
        var options = new RunOptions { Threads = 1, Collectors = collectors };
        AddTable(EventTable.FileName, table =>
            run.Simulate(options with { AfterYear = new EventTable(checkedStudy, table).Write })
        );

        var results = run.Results();
        Results = results;
        foreach (var (name, write) in IndexTables.Of(results))
        {
            AddTable(name, write);
        }

        if (!checkedStudy.IsFocused)
        {
            using var report = new StringWriter();
            new FortranReport(checkedStudy, report).WriteResults(results);
            Files[FortranReport.FileName] = report.ToString();
        }

        var facts = new RunFacts(checkedStudy, "", "", [.. results.Warnings]);
        Files[ResultsJson.FileName] = Encoding.UTF8.GetString(ResultsJson.Write(results, facts, []));
        Files[RunPage.FileName] = Encoding.UTF8.GetString(ChartData.Write(results, WorstEventView.Of(results)));
    }

    public Results Results { get; }

    public Dictionary<string, string> Files { get; } = [];

    /// <summary>The sum of a column over a place's rows. Generated names need no quoting.</summary>
    public double Sum(string file, string place, string column, string? weight = null, double[]? yearWeights = null)
    {
        string[] lines = Files[file].Split('\n', StringSplitOptions.RemoveEmptyEntries);
        string[][] rows = Array.ConvertAll(lines, line => line.TrimEnd().Split(','));
        string Cell(string[] row, string heading) => row[Array.IndexOf(rows[0], heading)];
        double Number(string[] row, string? heading) =>
            heading is null ? 1 : double.Parse(Cell(row, heading), CultureInfo.InvariantCulture);
        double YearWeight(string[] row) => yearWeights?[(int)Number(row, "year") - 1] ?? 1;
        return rows.Where(row => Cell(row, "name") == place)
            .Sum(row => Number(row, column) * Number(row, weight) * YearWeight(row));
    }

    private void AddTable(string name, Action<CsvTable> write)
    {
        using var stream = new MemoryStream();
        var table = new CsvTable(stream);
        write(table);
        table.Flush();
        Files[name] = Encoding.UTF8.GetString(stream.ToArray());
    }
}
