using System.Text.Json;
using Narp.Console.Files;
using Narp.Console.Reports;
using Narp.Console.Reports.Fortran;
using Narp.Console.Reports.Html;
using Narp.Console.Reports.Json;
using Narp.Console.Reports.Tables;

namespace Narp.Console.Runs;

/// <summary>The set of files that a run leaves. They replace an earlier run's all together or not at all.</summary>
internal sealed class ResultFiles
{
    private readonly PreparedStudy studyFiles;
    private readonly ResultsFolder folder;
    private readonly List<Action> flushes = [];
    private readonly List<Action<SimulatedYear>> yearWriters = [];
    private readonly FortranReport? report;

    public ResultFiles(PreparedStudy studyFiles, CheckedStudy study, ResultsFolder folder)
    {
        this.studyFiles = studyFiles;
        this.folder = folder;
        if (study.Method == Method.Convolution)
        {
            return;
        }

        // output.txt cannot show weighted samples, and the plain years alone would contradict the other result files.
        if (!study.IsFocused)
        {
            report = new FortranReport(study, Text(FortranReport.FileName));
            Guard(report.WriteOpening);
        }

        if (report is { ListsYears: true })
        {
            yearWriters.Add(report.WriteYear);
        }

        if (TransferWriter.IsAskedFor(study))
        {
            yearWriters.Add(new TransferWriter(study, Text(TransferWriter.FileName)).Write);
        }

        if (study.Settings.ListsEvents)
        {
            yearWriters.Add(new EventTable(study, Table(EventTable.FileName)).Write);
        }

        Collectors =
        [
            .. SeriesTables.Each(study.Settings.Samples).Select(each => Samples(study, each, isByLevel: false)),
            .. SeriesTables.Each(study.Settings.SamplesByLevel).Select(each => Samples(study, each, isByLevel: true)),
        ];
    }

    public ICollector[] Collectors { get; } = [];

    public bool WritesEachYear => yearWriters.Count + Collectors.Length > 0;

    public static void RequireYearsForTheirFiles(CheckedStudy study)
    {
        var settings = study.Settings;
        bool needsYears =
            settings.ListsEvents || (settings.Series | settings.Samples | settings.SamplesByLevel) != Quantities.None;
        if (needsYears && study.Method == Method.Convolution)
        {
            throw new StudyException(
                "Convolution has no years, so it has no events, series or samples. "
                    + "Leave those options out, or use another method."
            );
        }
    }

    // Only what an earlier run lists as its own is cleared away; the folder may hold the user's files too.
    public static string[] EarlierFiles(string location)
    {
        string path = Path.Combine(location, ResultsJson.FileName);
        if (!File.Exists(path))
        {
            return [];
        }

        try
        {
            byte[] bytes = [];
            ResultsFolder.Guard(path, () =>
                LockedFiles.Retry(LockedFiles.LongWait, () => bytes = File.ReadAllBytes(path))
            );
            using var earlier = JsonDocument.Parse(bytes);
            var names = earlier.RootElement.GetProperty("files").EnumerateArray().Select(name => name.GetString());
            return [.. names.OfType<string>().Where(IsOptionalResult)];
        }
        catch (Exception error) when (error is JsonException or KeyNotFoundException or InvalidOperationException)
        {
            return [];
        }
    }

    public void WriteYear(SimulatedYear year)
    {
        foreach (var write in yearWriters)
        {
            ResultsFolder.Guard(folder.Location, write, year);
        }
    }

    /// <param name="stageSnapshot">Null to leave no snapshot.</param>
    public void Commit(Results results, Action? stageSnapshot)
    {
        List<Action> tableWriters = [.. TablesOf(results).Select(Open)];
        string[] names = NamesWith([]);

        // The CSV tables are half of the writing, and the other cores are idle by now, so they get a thread.
        void WriteTables() => Guard(() => tableWriters.ForEach(write => write()));
        var writing = Task.Factory.StartNew(WriteTables, TaskCreationOptions.LongRunning);
        try
        {
            StageReports(results, names);
            stageSnapshot?.Invoke();
        }
        finally
        {
            writing.GetAwaiter().GetResult();
        }

        Guard(() => flushes.ForEach(flush => flush()));
        Replace(stageSnapshot is null ? names : [.. names, Snapshot.FileName]);
    }

    /// <summary>
    /// Whether the folder already has these results. Comparing the page and the JSON is enough, since they hold the
    /// figures and facts of all the other files.
    /// </summary>
    public bool AreWritten(Results results)
    {
        string[] names = NamesWith(TablesOf(results).Select(table => table.FileName));
        if (!names.Select(folder.PathOf).All(File.Exists))
        {
            return false;
        }

        var facts = FactsOf(results);
        byte[] json = ResultsJson.Write(results, facts, names);
        using var page = new MemoryStream();
        new RunPage(results, facts).Write(page, json);
        bool Holds(string name, byte[] bytes) => File.ReadAllBytes(folder.PathOf(name)).AsSpan().SequenceEqual(bytes);

        return Holds(ResultsJson.FileName, json) && Holds(RunPage.FileName, page.ToArray());
    }

    private static IEnumerable<ResultTable> TablesOf(Results results) =>
        IndexTables.Of(results).Concat(SeriesTables.Means(results));

    private static bool IsOptionalResult(string name)
    {
        string[] named =
        [
            TransferWriter.FileName,
            FortranReport.FileName,
            EventTable.FileName,
            IndexTables.OutagesFileName,
        ];
        bool isTable = name.Split('-') is ["by" or "series" or "samples", _, ..];
        return name == Path.GetFileName(name) && (named.Contains(name) || isTable);
    }

    /// <summary>Stages a table's file now, and returns the action that fills it.</summary>
    private Action Open(ResultTable result)
    {
        var table = Table(result.FileName);
        return () => result.Write(table);
    }

    private SampleCollector Samples(CheckedStudy study, Quantities quantity, bool isByLevel)
    {
        var table = Table(SeriesTables.SamplesFileName(quantity, isByLevel));
        var weights = study.ForecastWeights;
        Action<Sample> write = sample => SeriesTables.Write(table, sample, weights);
        void Receive(Sample sample) => ResultsFolder.Guard(folder.Location, write, sample);

        var samples = isByLevel ? SampleCollector.ByLevel(study, quantity, Receive) : new(study, quantity, Receive);
        Guard(() => SeriesTables.WriteHeader(table, samples));
        return samples;
    }

    private string[] NamesWith(IEnumerable<string> more) =>
        [
            .. folder
                .StagedNames.Concat(more)
                .Concat([ResultsJson.FileName, RunPage.FileName])
                .Order(StringComparer.Ordinal),
        ];

    private RunFacts FactsOf(Results results)
    {
        var options = RunFacts.SettledOptions(results.Study, results.Study.Overrides, results.Years);
        string[] words = studyFiles.Scenario is null
            ? ["run", studyFiles.Name, .. options]
            : RunFacts.SweepWords(studyFiles, results.Years);
        return RunFacts.Of(studyFiles, results.Study, words, results.Warnings);
    }

    private void StageReports(Results results, string[] names)
    {
        if (report is not null && results is SampledResults sampled)
        {
            Guard(() => report.WriteResults(sampled));
        }

        var facts = FactsOf(results);
        byte[] json = ResultsJson.Write(results, facts, names);
        folder.StageBytes(ResultsJson.FileName, json);
        folder.Stage(RunPage.FileName, stream => new RunPage(results, facts).Write(stream, json));
    }

    private void Replace(string[] names)
    {
        string[] stale = [.. EarlierFiles(folder.Location).Append(Snapshot.FileName).Except(names)];
        folder.Replace(names, stale, LockedFiles.LongWait);
    }

    private void Guard(Action write) => ResultsFolder.Guard(folder.Location, write);

    private StreamWriter Text(string name)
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
}
