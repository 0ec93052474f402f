using Narp.Core.FortranRules;
using Narp.Input.Text;

namespace Narp.Input.Loads;

/// <param name="Step">The length of a step, if the settings give it.</param>
/// <param name="SplitsYears">Whether each calendar year of a time column is a weather year.</param>
internal sealed record LoadRequest(string[] Areas, TimeSpan? Step, bool SplitsYears);

internal sealed record LoadSet(Timeline Timeline, Dictionary<string, Series> ByArea);

/// <summary>Finds a study's load: in LEEI, in an EEI file for each area, or in loads.csv.</summary>
internal sealed class LoadReader(StudyFolder folder, Findings findings, List<CsvFile> siblings)
{
    public const string Leei = "LEEI";

    private const string AreaMark = "AREA:";

    private static readonly string[] Extensions = [".eei", ".txt", ".dat", ""];

    public LoadSet? Read(LoadRequest request)
    {
        string? leei = folder.Find(Leei, Leei + ".txt", Leei + ".dat");
        string? table = folder.Find(SeriesFile.Loads);
        if (leei is not null && table is not null)
        {
            throw Findings.Refusal(
                new Place(table),
                $"the folder has {Leei} too, and either could be the load. Remove one of them."
            );
        }

        if (table is not null)
        {
            return new SeriesFiles(folder, findings, siblings).ReadLoads(table, request);
        }

        var files = request.Areas.Select(area => (Area: area, Path: FileOf(area, anyExtension: leei is null))).ToList();
        if (leei is null && files.All(file => file.Path is null))
        {
            throw Findings.Refusal(
                folder.PlaceOf(Leei),
                $"the file is missing. Give the load as {Leei}, as {SeriesFile.Loads}, or as an EEI file for each area, such as {request.Areas[0]}.eei."
            );
        }

        var sections = leei is null ? [] : ReadLeei(leei, request.Areas);
        foreach (var (area, path) in files)
        {
            AddFile(sections, area, path, leei);
        }

        return Combine(sections);
    }

    private void AddFile(Dictionary<string, EeiSection> sections, string area, string? path, string? leei)
    {
        if (path is null && !sections.ContainsKey(area))
        {
            var place = leei is null ? folder.PlaceOf(area + ".eei") : new Place(leei, 1, 1);
            findings.Fail(
                place,
                $"the load of area '{area}' is missing. Add {(leei is null ? "this file" : $"a line {AreaMark}{area} with its load")}."
            );
        }
        else if (path is not null && !sections.TryAdd(area, new EeiSection(area, new Place(path, 1, 1), findings)))
        {
            findings.Fail(new Place(path), $"{Leei} has the load of area '{area}' too. Remove one of them.");
        }
        else if (path is not null)
        {
            foreach (
                var line in new TextFile(path, TextFile.CardByteLimit, findings)
                    .Lines()
                    .Where(line => AreaOf(line.Text) is null)
            )
            {
                sections[area].Add(line.Number, line.Text);
            }
        }
    }

    private string? FileOf(string area, bool anyExtension)
    {
        string[] names = anyExtension
            ?
            [
                .. Extensions.SelectMany(extension => new[] { area + extension, $"{Leei}_{area}{extension}" }),
                $"{Leei}.{area}",
            ]
            : [area + ".eei"];
        return folder.Find(names)
            ?? (anyExtension ? (folder.Subfolder("loads") ?? folder.Subfolder(Leei))?.Find(names) : null);
    }

    private static string? AreaOf(string line) =>
        line.AsSpan().TrimStart().StartsWith("AREA", StringComparison.OrdinalIgnoreCase)
        && line.Split(':', 2) is [_, string name]
            ? Names.Unquote(name)
            : null;

    private Dictionary<string, EeiSection> ReadLeei(string path, string[] areas)
    {
        Dictionary<string, EeiSection> sections = [];
        var known = areas.ToHashSet(StringComparer.OrdinalIgnoreCase);
        EeiSection? current = null;
        bool started = false;
        foreach (var (number, text) in new TextFile(path, TextFile.MostSeriesBytes, findings).Lines())
        {
            var place = new Place(path, number, 1);
            if (AreaOf(text) is not { } name)
            {
                current?.Add(number, text);
                continue;
            }

            current = known.TryGetValue(name, out string? area) ? new EeiSection(area, place, findings) : null;
            started = true;
            if (current is null)
            {
                findings.Warn(place, $"the study has no area {Findings.Quote(name)}, so its load is ignored.");
            }
            else if (!sections.TryAdd(current.Area, current))
            {
                findings.Fail(place, $"area '{area}' has its load twice. Remove one.");
            }
        }

        if (started)
        {
            return sections;
        }

        throw Findings.Refusal(
            new Place(path, 1, 1),
            $"no line starts with {AreaMark}. Put {AreaMark}{areas[0]} above the load of that area, and so on."
        );
    }

    private LoadSet? Combine(Dictionary<string, EeiSection> sections)
    {
        var years = sections.Values.Select(section => (Section: section, Year: findings.Try(section.Finish))).ToList();
        var loaded = years
            .Where(area => area.Year is { LoadMw.Length: > 0 })
            .Select(area => (area.Section, Year: area.Year!))
            .ToList();
        foreach (var (section, year) in loaded.Where(area => area.Year.LoadMw.Length != loaded[0].Year.LoadMw.Length))
        {
            findings.Fail(
                section.Start,
                $"area '{section.Area}' has {year.LoadMw.Length:N0} hours, but '{loaded[0].Section.Area}' has {loaded[0].Year.LoadMw.Length:N0}. Give all areas the same year."
            );
            return null;
        }

        var dated = loaded.Where(area => area.Year.Start is not null).DistinctBy(area => area.Year.Start).ToList();
        foreach (var (section, year) in dated.Skip(1))
        {
            findings.Warn(
                section.Start,
                $"the load of area '{section.Area}' is for {year.Start:yyyy}, but that of '{dated[0].Section.Area}' is for {dated[0].Year.Start:yyyy}. Weather and weekdays do not match."
            );
        }

        var weather = new WeatherYear(
            "1",
            loaded.Count > 0 ? loaded[0].Year.LoadMw.Length : FortranYear.Hours,
            dated.FirstOrDefault().Year?.Start
        );
        return years.Any(area => area.Year is null)
            ? null
            : new LoadSet(
                new Timeline(TimeSpan.FromHours(1), [weather]),
                loaded.ToDictionary(area => area.Section.Area, area => Series.Adopt(area.Year.LoadMw))
            );
    }
}
