using System.Runtime.InteropServices;
using Narp.Input.Text;

namespace Narp.Input.Loads;

/// <summary>Reads profiles.csv, which must follow the timeline of the load.</summary>
internal sealed class ProfileTable(StudyFolder folder, Findings findings, List<CsvFile> siblings)
{
    /// <summary>A column without a number in this many rows is taken for remarks.</summary>
    private const int RowsSampled = 100;

    public Dictionary<string, Series> Read(Timeline timeline)
    {
        if (folder.Find(SeriesFile.Profiles) is not { } path)
        {
            return [];
        }

        var file = Open(path);
        if (file.Lines.Count != timeline.StepCount)
        {
            throw Findings.Refusal(
                file.PlaceOfTime(Math.Max(0, file.Lines.Count - 1)),
                $"the file has {file.Lines.Count:N0} rows, but the load has {timeline.StepCount:N0} steps.",
                $"Give one row for each."
            );
        }

        if (!IsPaired(file, timeline))
        {
            throw Findings.Refusal(
                file.PlaceOfTime(0),
                $"its times or weather years differ from those of the load.",
                $"Give both the same rows, so that they stay paired."
            );
        }

        return file.Columns.ToDictionary(
            column => column.Key,
            column => Series.Of(CollectionsMarshal.AsSpan(column.Value.Values)),
            StringComparer.OrdinalIgnoreCase
        );
    }

    // Profiles may have any name, so the header is the widest row that is mostly words.
    private static int ScoreAsHeader(string[] cells)
    {
        int filled = cells.Count(cell => cell.Length > 0);
        bool isMostlyWords = 2 * cells.Count(IsWord) >= filled;
        bool hasOtherDelimiter = cells.Any(cell => cell.AsSpan().ContainsAny(';', '\t'));
        return isMostlyWords && !hasOtherDelimiter ? filled : 0;
    }

    private static bool IsWord(string cell) =>
        cell.Any(char.IsLetter) && !double.TryParse(cell, CultureInfo.InvariantCulture, out _);

    private static HashSet<string> HeadingsOfRemarks(CsvFile csv)
    {
        CsvRecord[] sample = [.. csv.Body().Take(RowsSampled)];
        bool IsNumber(string cell) => csv.ReadNumber(cell.AsSpan().TrimEnd("% "), out _) != NumberReading.NotANumber;
        bool HasNumber(int column) => sample.Any(record => IsNumber(record.CellAt(column)));

        string[] headings = csv.Header!.Value.Cells;
        return [.. headings.Where((_, column) => !HasNumber(column)).Select(Names.Unquote)];
    }

    private SeriesFile Open(string path)
    {
        var csv = new CsvFile(new TextFile(path, TextFile.SeriesByteLimit, findings), ScoreAsHeader, siblings);
        SeriesFile.RequireHeader(csv, "a name for each profile");
        var remarks = HeadingsOfRemarks(csv);
        return new SeriesFile(
            csv,
            heading => heading.Length > 0 && !SeriesFile.IsTimeHeading(heading) && !remarks.Contains(heading),
            findings
        );
    }

    /// <summary>Whether the names and the times that both files give are the same.</summary>
    private bool IsPaired(SeriesFile file, Timeline loads)
    {
        bool hasTimes = file.Times.Count > 0;
        bool hasNames = file.Weathers.Count > 0;
        bool hasSeveralYears = loads.WeatherYears.Length > 1;
        var own = new TimelineReader(file, findings).Read(hasTimes ? null : loads.Step, hasSeveralYears && hasTimes);
        if (!hasNames && own.WeatherYears[0].Start is null)
        {
            return true;
        }

        bool Match(WeatherYear profile, WeatherYear load)
        {
            bool sameName = profile.Name.Equals(load.Name, StringComparison.OrdinalIgnoreCase);
            bool bothDated = profile.Start is not null && load.Start is not null;
            bool sameTimes = profile.Start == load.Start && (own.Step == loads.Step || load.StepCount == 1);
            return profile.StepCount == load.StepCount
                && (sameName || !hasNames || !hasSeveralYears)
                && (sameTimes || !bothDated);
        }

        return own.WeatherYears.Length == loads.WeatherYears.Length
            && own.WeatherYears.Zip(loads.WeatherYears).All(pair => Match(pair.First, pair.Second));
    }
}
