using System.Text.Json;

namespace Narp.Console;

/// <summary>The set of files that a run leaves. They replace an earlier run's all together or not at all.</summary>
internal sealed class ResultFiles
{
    private readonly PreparedStudy study;
    private readonly ResultsFolder folder;
    private readonly List<Action> flushes = [];
    private readonly List<Action<YearOutcome>> yearWriters = [];
    private readonly RunRequest request;
    private readonly FortranReport? report;

    public ResultFiles(PreparedStudy study, RunRequest request, ResultsFolder folder)
    {
        this.study = study;
        this.folder = folder;
        this.request = request;
        var plan = study.Plan;
        var printouts = study.Plan.Settings.Printouts;
        if (plan.Method == Method.Convolution)
        {
            return;
        }

        report = new FortranReport(plan, Stream(FortranReport.FileName));
        Guard(report.WriteOpening);
        Action<YearOutcome>?[] writers =
        [
            printouts.YearlyTables ? report.WriteYear : null,
            printouts.Transfers && plan.Rules == Rules.Fortran
                ? new TransferWriter(plan, Stream(TransferWriter.FileName)).Write
                : null,
            request.ListsEvents ? new EventTable(plan, Table(EventTable.FileName)).Write : null,
        ];
        yearWriters.AddRange(writers.OfType<Action<YearOutcome>>());
        Collectors =
        [
            .. SeriesTables
                .Each(request.Samples)
                .Select(quantity =>
                    SeriesTables.Samples(Table(SeriesTables.FileName("samples", quantity)), plan, quantity, Guard)
                ),
        ];
    }

    public ICollector[] Collectors { get; } = [];

    public bool WritesEachYear => yearWriters.Count + Collectors.Length > 0;

    public void WriteYear(YearOutcome outcome)
    {
        foreach (var write in yearWriters)
        {
            Guard(() => write(outcome));
        }
    }

    /// <param name="stageSnapshot">Null to leave no snapshot.</param>
    public void Commit(IBreakdown run, Action? stageSnapshot)
    {
        var tables = IndexTables
            .Of(run)
            .Concat(SeriesOf(run))
            .Select(table => (Table: Table(table.Name), table.Write))
            .ToList();
        string[] names =
        [
            .. folder.StagedNames.Concat([ResultsJson.FileName, RunPage.FileName]).Order(StringComparer.Ordinal),
        ];

        // The tables are half of the work, and the cores are idle by now.
        var writing = Task.Factory.StartNew(
            () => Guard(() => tables.ForEach(table => table.Write(table.Table))),
            TaskCreationOptions.LongRunning
        );
        try
        {
            StageReports(run, names);
            stageSnapshot?.Invoke();
        }
        finally
        {
            writing.GetAwaiter().GetResult();
        }

        Guard(() => flushes.ForEach(flush => flush()));
        string[] stale =
        [
            .. EarlierFiles().Except(names),
            .. stageSnapshot is null ? [Snapshot.FileName] : Array.Empty<string>(),
        ];
        folder.Commit(stageSnapshot is null ? names : [.. names, Snapshot.FileName]);
        Array.ForEach(stale, name => File.Delete(folder.PathOf(name)));
    }

    private IEnumerable<(string Name, Action<CsvTable> Write)> SeriesOf(IBreakdown run) =>
        SeriesTables
            .Each(request.Series)
            .Select(quantity =>
                (
                    SeriesTables.FileName("series", quantity),
                    (Action<CsvTable>)(
                        table =>
                            SeriesTables.WriteMeans(
                                table,
                                ((SampledRun)run).Tally,
                                SeriesLayout.Columns(run.Plan, request.Series),
                                quantity
                            )
                    )
                )
            );

    private void StageReports(IBreakdown run, string[] names)
    {
        if (run is SampledRun sampled)
        {
            Guard(() => report!.WriteResults(run.Results, sampled.Tally));
        }

        var settled = request with { Overrides = RunFacts.Settled(run.Plan, request.Overrides, run.Results.Years) };
        var facts = RunFacts.Of(
            study,
            run.Plan,
            ["run", study.Name, .. OutputOptions.Words(settled)],
            run.Results.Warnings
        );
        byte[] json = ResultsJson.Write(run, facts, request, names);
        folder.Stage(ResultsJson.FileName, stream => stream.Write(json));
        folder.Stage(RunPage.FileName, stream => new RunPage(run, facts, request.StandardDays).Write(stream, json));
    }

    private void Guard(Action write) => ResultsFolder.Guard(folder.Location, write);

    private StreamWriter Stream(string name)
    {
        var writer = ResultsFolder.TextOf(folder.Open(name));
        flushes.Add(writer.Flush);
        return writer;
    }

    private CsvTable Table(string name)
    {
        var table = new CsvTable(folder.Open(name));
        flushes.Add(table.Flush);
        return table;
    }

    // Only what an earlier run lists as its own is cleared away; the folder may hold the user's files too.
    private string[] EarlierFiles()
    {
        try
        {
            string path = folder.PathOf(ResultsJson.FileName);
            using var earlier = File.Exists(path) ? JsonDocument.Parse(File.ReadAllBytes(path)) : null;
            return
            [
                .. earlier
                    ?.RootElement.GetProperty("files")
                    .EnumerateArray()
                    .Select(name => name.GetString()!)
                    .Where(IsOptionalResult)
                    ?? [],
            ];
        }
        catch (Exception error) when (error is JsonException or KeyNotFoundException or InvalidOperationException)
        {
            return [];
        }
    }

    private static bool IsOptionalResult(string? name) =>
        name is not null
        && name == Path.GetFileName(name)
        && (
            name is TransferWriter.FileName or FortranReport.FileName or "events.csv" or "outage-table.csv"
            || name.Split('-') is ["by" or "series" or "samples", _, ..]
        );
}
