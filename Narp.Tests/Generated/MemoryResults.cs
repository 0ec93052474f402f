using System.Text;
using Narp.Console;

namespace Narp.Tests;

/// <summary>A run's result files, written to memory.</summary>
internal sealed class MemoryResults
{
    public MemoryResults(Study study, Tuning tuning, params ICollector[] collectors)
    {
        var plan = new Plan(study, tuning);
        var tally = new Tally(plan, 1);
        AddTable(EventTable.FileName, table =>
            Simulator.Extend(
                tally,
                StopRule.Of(plan.Settings),
                new RunOptions { Threads = 1, Collectors = collectors },
                new EventTable(plan, table).Write
            )
        );
        var run = new SampledRun(tally, TailIndices.UsualAlpha);
        Results = run.Results;
        foreach (var (name, write) in IndexTables.Of(run))
        {
            AddTable(name, write);
        }

        using var report = new StringWriter();
        new FortranReport(plan, report).WriteResults(Results, tally);
        Files[FortranReport.FileName] = report.ToString();
        var facts = new RunFacts(plan, "", "", [.. Results.Warnings]);
        Files[ResultsJson.FileName] = Encoding.UTF8.GetString(
            ResultsJson.Write(run, facts, new RunRequest(new Overrides()), [])
        );
        Files[RunPage.FileName] = Encoding.UTF8.GetString(ChartData.Write(run));
    }

    public Results Results { get; }

    public Dictionary<string, string> Files { get; } = [];

    /// <summary>The sum of a column over a place's rows. Generated names need no quoting.</summary>
    public double Sum(string file, string place, string column, string? weight = null)
    {
        string[][] rows =
        [
            .. Files[file].Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(line => line.TrimEnd().Split(',')),
        ];
        string Cell(string[] row, string heading) => row[Array.IndexOf(rows[0], heading)];
        double Number(string[] row, string? heading) =>
            heading is null ? 1 : double.Parse(Cell(row, heading), CultureInfo.InvariantCulture);
        return rows.Where(row => Cell(row, "name") == place).Sum(row => Number(row, column) * Number(row, weight));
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
