using System.Text.Json;

namespace Narp.Console;

/// <summary>The set of files that a run leaves. They replace an earlier run's all together or not at all.</summary>
internal sealed class ResultFiles
{
    private readonly PreparedStudy study;
    private readonly ResultsFolder folder;
    private readonly List<Action> flushes = [];
    private readonly List<Action<YearOutcome>> yearWriters = [];
    private readonly FortranReport report;

    public ResultFiles(PreparedStudy study, RunRequest request, ResultsFolder folder)
    {
        (this.study, this.folder, Request) = (study, folder, request);
        var plan = study.Plan;
        report = new FortranReport(plan, Stream(FortranReport.FileName));
        Guard(report.WriteOpening);
        if (plan.Settings.Printouts.YearlyTables)
        {
            yearWriters.Add(report.WriteYear);
        }

        if (plan.Settings.Printouts.Transfers && plan.Rules == Rules.Fortran)
        {
            yearWriters.Add(new TransferWriter(plan, Stream(TransferWriter.FileName)).Write);
        }

        if (request.ListsEvents)
        {
            yearWriters.Add(new EventTable(plan, Table(EventTable.FileName)).Write);
        }

        Collectors = [.. SeriesTables.Each(request.Samples).Select(quantity => SeriesTables.Samples(Table(SeriesTables.FileName("samples", quantity)), plan, quantity, Guard))];
    }

    public RunRequest Request { get; }

    public ICollector[] Collectors { get; }

    public bool WritesEachYear => yearWriters.Count + Collectors.Length > 0;

    public void WriteYear(YearOutcome outcome)
    {
        foreach (var write in yearWriters)
        {
            Guard(() => write(outcome));
        }
    }

    public void Commit(Results results, Tally tally, Action? stageSnapshot)
    {
        Guard(() =>
        {
            report.WriteResults(results, tally);
            foreach (var quantity in SeriesTables.Each(Request.Series))
            {
                SeriesTables.WriteMeans(Table(SeriesTables.FileName("series", quantity)), tally, SeriesLayout.Columns(study.Plan, Request.Series), quantity);
            }

            flushes.ForEach(flush => flush());
        });
        string[] names = [.. folder.StagedNames.Append(ResultsJson.FileName).Order(StringComparer.Ordinal)];
        folder.Stage(ResultsJson.FileName, stream => ResultsJson.Write(stream, study, results, names));
        stageSnapshot?.Invoke();
        string[] stale = [.. EarlierFiles().Except(names)];
        folder.Commit(stageSnapshot is null ? names : [.. names, Snapshot.FileName]);
        Array.ForEach(stale, name => File.Delete(folder.PathOf(name)));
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
            return [.. earlier?.RootElement.GetProperty("files").EnumerateArray().Select(name => name.GetString()!).Where(IsOptionalResult) ?? []];
        }
        catch (Exception error) when (error is JsonException or KeyNotFoundException or InvalidOperationException)
        {
            return [];
        }
    }

    private static bool IsOptionalResult(string? name) =>
        name is not null && name == Path.GetFileName(name)
        && (name is TransferWriter.FileName or FortranReport.FileName or "events.csv" or "outage-table.csv" || name.Split('-') is ["by" or "series" or "samples", _, ..]);
}
