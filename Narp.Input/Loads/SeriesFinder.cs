using System.Text.RegularExpressions;
using Narp.Input.SeriesFiles;
using Narp.Input.Text;

namespace Narp.Input.Loads;

/// <summary>
/// Finds a series by name: where sources.csv says, in the main table (such as loads.csv), or in the files of the folder
/// with the main table's name (such as loads/).
/// </summary>
internal sealed partial class SeriesFinder
{
    private readonly string kind;
    private readonly StudyTables tables;
    private readonly Findings findings;
    private readonly SeriesSource[] sources;
    private readonly Func<string, bool> isWanted;
    private readonly TableSource? main;
    private readonly TableSource[] folderFiles;
    private readonly Dictionary<Place, Table> opened = [];
    private readonly Dictionary<string, SeriesTable> joined = [];
    private readonly HashSet<Place> used = [];

    private SeriesTable? mainTable;

    /// <param name="kind">The name of the main table and of the folder.</param>
    /// <param name="knownNames">The names of the series that will be asked for, as far as they are known.</param>
    public SeriesFinder(string kind, StudyTables tables, SeriesSource[] sources, string[] knownNames)
    {
        this.kind = kind;
        this.tables = tables;
        this.sources = sources;
        findings = tables.Findings;
        var names = knownNames.Concat(sources.Select(source => source.Column).OfType<string>());
        isWanted = names.ToHashSet(StringComparer.OrdinalIgnoreCase).Contains;
        main = tables.First(tables.Named(kind, TextFile.SeriesByteLimit));
        var paths = tables.Folder?.Subfolder(kind)?.Files(TableFiles.IsTable) ?? [];
        folderFiles = [.. paths.Select(path => tables.Files.OfFile(path, TextFile.SeriesByteLimit))];
    }

    /// <summary>The place of the main table, or else of a file in the folder. Null if there is neither.</summary>
    public Place? Origin => (main ?? folderFiles.FirstOrDefault())?.Origin;

    public bool HasMain => main is not null;

    public SeriesTable? Main => main is null ? null : mainTable ??= Join([main]);

    /// <summary>The files of the folder from which nothing was taken.</summary>
    public IEnumerable<Place> UnusedFiles =>
        folderFiles.Select(file => file.Origin).Where(origin => !used.Contains(origin));

    /// <summary>Null if no table has the series.</summary>
    public FoundSeries? Find(SeriesQuery query)
    {
        var source = Array.Find(sources, source => Names.AreSame(source.Name, query.Name));
        query = source?.ApplyTo(query) ?? query;
        if (source is { File: not null } or { Sheet: not null })
        {
            return Take(FilesOf(source), query);
        }

        string name = query.Rows is null ? query.Column ?? query.Name : query.Name;
        if (main is not null && (query.Rows is not null || Main!.Has(name)))
        {
            return Take([main], query);
        }

        var own = Array.FindAll(folderFiles, file => Names.AreSame(file.Name, query.Name));
        own = [.. own, .. folderFiles.Where(file => IsPartOf(file, query.Name))];
        return own.Length > 0 ? Take(own, query) : FindInAnyFile(name, query);
    }

    /// <summary>
    /// Whether the file holds one year of the series, as NORTH_2019 does of NORTH. Not if another series has the file's
    /// name.
    /// </summary>
    private bool IsPartOf(TableSource file, string name) =>
        file.Name.StartsWith(name, StringComparison.OrdinalIgnoreCase)
        && YearSuffix().IsMatch(file.Name.AsSpan(name.Length))
        && !isWanted(file.Name);

    private FoundSeries? FindInAnyFile(string name, SeriesQuery query)
    {
        var alike = folderFiles.GroupBy(HeaderOf).Select(files => files.ToArray());
        TableSource[][] holders = [.. alike.Where(files => Join(files).Has(name))];
        if (holders.Length > 1)
        {
            throw Findings.Refusal(
                holders[1][0].Origin,
                $"both this file and {holders[0][0].Origin.Label} have {Findings.Quote(name)},",
                $"under different headers.",
                $"Give them the same header to have them joined, or name one under FILE in sources.csv."
            );
        }

        return holders.Length == 0 ? null : Take(holders[0], query);
    }

    private FoundSeries Take(TableSource[] files, SeriesQuery query)
    {
        used.UnionWith(files.Select(file => file.Origin));
        var series = Join(files).Find(query);
        if (files.Length > 1 && !series.Track.IsDated && !series.Track.NamesWeather)
        {
            throw Findings.Refusal(
                files[1].Origin,
                $"it is to be joined with {files[0].Origin.Label} for '{query.Name}',",
                $"but has no dates to say in which order.",
                $"Add a column of times, or of weather years."
            );
        }

        return series;
    }

    private TableSource[] FilesOf(SeriesSource source)
    {
        if (source.File is null)
        {
            if (tables.Sheet(source.Sheet!) is not { } sheet)
            {
                throw Findings.Refusal(
                    source.Place,
                    $"the study has no sheet {Findings.Quote(source.Sheet)}. Correct it, or give FILE too."
                );
            }

            return [sheet];
        }

        var folder = new StudyFolder(tables.BaseFolder);
        string[] paths = [.. folder.Subfolder(kind)?.Matching(source.File) ?? []];
        paths = paths.Length > 0 ? paths : [.. folder.Matching(source.File)];
        if (paths.Length == 0)
        {
            throw Findings.Refusal(
                source.Place,
                $"there is no file {Findings.Quote(source.File)}.",
                $"Give its path from the folder that has this table, or from {kind} in that."
            );
        }

        used.UnionWith(paths.Select(path => new Place(path)));
        TableSource Table(string path) =>
            source.Sheet is null
                ? tables.Files.OfFile(path, TextFile.SeriesByteLimit)
                : tables.Files.OfSheet(path, source.Sheet);

        return [.. paths.Select(Table)];
    }

    private Table Open(TableSource file)
    {
        if (!opened.TryGetValue(file.Origin, out var table))
        {
            table = file.Open(new SeriesHeader(isWanted).Choose);
            SeriesHeader.Require(table, "a heading for each column");
            opened.Add(file.Origin, table);
        }

        return table;
    }

    private string HeaderOf(TableSource file) => string.Join('\n', SeriesHeader.Headings(Open(file)));

    private SeriesTable Join(TableSource[] files)
    {
        string key = string.Join('\n', files.Select(file => file.Origin));
        if (joined.TryGetValue(key, out var table))
        {
            return table;
        }

        if (Array.Find(files, file => HeaderOf(file) != HeaderOf(files[0])) is { } odd)
        {
            throw Findings.Refusal(
                odd.Origin.At(Open(odd).Header!.Value.Line),
                $"its header differs from that of {files[0].Origin.Label}, with which it is to be joined.",
                $"Make them the same."
            );
        }

        table = new SeriesTable([.. files.Select(Open)], isWanted, findings);
        joined.Add(key, table);
        return table;
    }

    [GeneratedRegex("^[ _.-](19|20|21)[0-9]{2}[0-9 _.-]*$")]
    private static partial Regex YearSuffix();
}
