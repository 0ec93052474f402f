using Narp.Input.Text;

namespace Narp.Input.Tables;

/// <summary>ZZTC.csv: the lines of the title. It is not a table, but a spreadsheet may save it as one.</summary>
internal static class TitleFile
{
    public const string Name = "ZZTC.csv";

    private const long ByteLimit = TextFile.Megabyte;
    private const string FormulaStarts = "=+-@";

    /// <summary>Starts the line by which a file may name its delimiter to a spreadsheet.</summary>
    private const string DelimiterHint = "sep=";

    public static string[] Read(string path, Findings findings)
    {
        var file = new TextFile(path, ByteLimit, findings);
        var lines = file.Lines().Select(line => line.Text.Trim().TrimEnd(',', ';', '\t', ' '));
        return [.. lines.Where(IsTitle).Select(Unquote)];
    }

    public static void Write(string folder, IEnumerable<string> title) =>
        File.WriteAllText(Path.Combine(folder, Name), string.Concat(title.Select(line => Quote(line) + "\n")));

    private static bool IsTitle(string line) =>
        line.Length > 0 && !line.StartsWith(DelimiterHint, StringComparison.OrdinalIgnoreCase);

    private static string Unquote(string line) =>
        line is ['"', .., '"'] ? line[1..^1].Replace("\"\"", "\"", StringComparison.Ordinal).Trim() : line;

    private static string Quote(string line)
    {
        bool looksLikeFormula = line.Length > 0 && FormulaStarts.Contains(line[0], StringComparison.Ordinal);
        if (!looksLikeFormula && !line.AsSpan().ContainsAny(",;\""))
        {
            return line;
        }

        // A leading space keeps a spreadsheet from running a title as a formula; the reader trims it.
        string guard = char.IsLetterOrDigit(line[0]) ? "" : " ";
        string escaped = line.Replace("\"", "\"\"", StringComparison.Ordinal);
        return $"\"{guard}{escaped}\"";
    }
}
