using Narp.Input.Text;

namespace Narp.Input.Loads;

/// <summary>Reads a study's load from LEEI, or from an EEI file for each area.</summary>
internal sealed class EeiReader(StudyFolder folder, Findings findings)
{
    public const string Leei = "LEEI";
    public const string AreaMark = "AREA:";

    private const string EeiExtension = ".eei";

    private static readonly string[] Extensions = [EeiExtension, ".txt", ".dat", ""];

    private readonly Dictionary<string, EeiSection> sections = [];

    public string? FindLeei() => folder.Find(Leei, Leei + ".txt", Leei + ".dat");

    public bool HasFileOfAny(string[] areas) => areas.Any(area => FindFile(area) is not null);

    public StudyException Missing(string area) =>
        Findings.Refusal(
            folder.PlaceOf(Leei),
            $"the file is missing. Give the load as {Leei}, as {LoadTable.Name}.csv, as {LoadTable.Name}.xlsx,",
            $"or as a file for each area, such as {area}{EeiExtension} or {LoadTable.Name}/{area}.csv."
        );

    /// <summary>Null if the load could not be read, which has then been reported.</summary>
    public LoadSet? Read(string[] areas)
    {
        // If LEEI exists, only a file with the extension .eei counts as an area's load.
        string? leei = FindLeei();
        string?[] paths = [.. areas.Select(area => leei is null ? FindFile(area) : folder.Find(area + EeiExtension))];
        if (leei is not null)
        {
            ReadLeei(leei, areas);
        }

        foreach (var (area, path) in areas.Zip(paths))
        {
            if (path is not null)
            {
                ReadFile(area, path);
            }
            else if (!sections.ContainsKey(area))
            {
                ReportMissing(area, leei);
            }
        }

        return EeiYears.Combine(sections.Values, findings);
    }

    /// <summary>The name in a line such as AREA:WEST, or null for any other line.</summary>
    private static string? AreaOf(string line)
    {
        if (!line.AsSpan().TrimStart().StartsWith("AREA", StringComparison.OrdinalIgnoreCase))
        {
            return null;
        }

        int colon = line.IndexOf(':', StringComparison.Ordinal);
        return colon < 0 ? null : Names.Unquote(line[(colon + 1)..]);
    }

    private string? FindFile(string area)
    {
        var withExtensions = Extensions.SelectMany(ending => new[] { area + ending, $"{Leei}_{area}{ending}" });
        string[] names = [.. withExtensions, $"{Leei}.{area}"];
        if (folder.Find(names) is { } path)
        {
            return path;
        }

        var subfolder = folder.Subfolder(LoadTable.Name) ?? folder.Subfolder(Leei);
        return subfolder?.Find(names);
    }

    private void ReportMissing(string area, string? leei)
    {
        var place = leei is null ? folder.PlaceOf(area + EeiExtension) : new Place(leei, 1, 1);
        string wanted = leei is null ? "this file" : $"a line {AreaMark}{area} with its load";
        findings.Fail(place, $"the load of area '{area}' is missing. Add {wanted}.");
    }

    private void ReadFile(string area, string path)
    {
        var section = new EeiSection(area, new Place(path, 1, 1), findings);
        if (!sections.TryAdd(area, section))
        {
            findings.Fail(new Place(path), $"{Leei} has the load of area '{area}' too. Remove one of them.");
            return;
        }

        var file = new TextFile(path, TextFile.CardByteLimit, findings);
        foreach (var line in file.Lines().Where(line => AreaOf(line.Text) is null))
        {
            section.Add(line);
        }
    }

    private void ReadLeei(string path, string[] areas)
    {
        var known = areas.ToHashSet(StringComparer.OrdinalIgnoreCase);
        EeiSection? current = null;
        bool hasAreaLine = false;
        foreach (var line in new TextFile(path, TextFile.SeriesByteLimit, findings).Lines())
        {
            if (AreaOf(line.Text) is { } name)
            {
                current = StartSection(name, known, new Place(path, line.Number, 1));
                hasAreaLine = true;
            }
            else
            {
                current?.Add(line);
            }
        }

        if (!hasAreaLine)
        {
            throw Findings.Refusal(
                new Place(path, 1, 1),
                $"no line starts with {AreaMark}. Put {AreaMark}{areas[0]} above the load of that area, and so on."
            );
        }
    }

    private EeiSection? StartSection(string name, HashSet<string> known, Place place)
    {
        if (!known.TryGetValue(name, out string? area))
        {
            findings.Warn(place, $"the study has no area {Findings.Quote(name)}, so its load is ignored.");
            return null;
        }

        var section = new EeiSection(area, place, findings);
        if (!sections.TryAdd(area, section))
        {
            findings.Fail(place, $"area '{area}' has its load twice. Remove one.");
        }

        return section;
    }
}
