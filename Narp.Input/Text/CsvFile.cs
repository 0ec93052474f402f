using CsvHelper;
using CsvHelper.Configuration;

namespace Narp.Input.Text;

/// <summary>A record with at least one cell that is not empty.</summary>
internal readonly record struct CsvRecord(int Line, string[] Cells)
{
    /// <summary>Empty past the end of the record.</summary>
    public string CellAt(int index) => index < Cells.Length ? Cells[index] : "";

    /// <summary>The index of the first cell from <paramref name="start"/> on that is not empty, or -1.</summary>
    public int FirstFilledFrom(int start) =>
        Array.FindIndex(Cells, Math.Min(start, Cells.Length), cell => cell.Length > 0);
}

/// <summary>
/// A CSV file as a spreadsheet saves it. Its delimiter is the one under which its header makes most sense.
/// </summary>
internal sealed class CsvFile
{
    private const int RecordsSearchedForHeader = 30;
    private const char ZeroWidthSpace = '\u200B';

    // Small, since most files are small and each is parsed several times. The parser enlarges them as it needs.
    private const int ParserBufferLength = 512;
    private const int FieldBufferLength = 256;

    private static readonly string[] Delimiters = [",", ";", "\t", "|"];

    private readonly TextFile text;
    private readonly List<CsvFile> siblings;
    private readonly Lazy<HashSet<char>> provenMarks;

    // Kept so that reading a number allocates no delegate.
    private readonly Func<char, char?> decimalMark;

    private string delimiter = ",";

    /// <param name="score">How many of a record's cells are headings that the reader knows.</param>
    /// <param name="siblings">
    /// The study's CSV files, which may show the decimal mark where this one does not. This one joins them.
    /// </param>
    public CsvFile(TextFile text, Func<string[], int> score, List<CsvFile> siblings)
    {
        this.text = text;
        this.siblings = siblings;
        provenMarks = new(FindProvenMarks);
        decimalMark = DecimalMark;
        FindHeader(score);
        siblings.Add(this);
    }

    public string Path => text.Path;

    /// <summary>Null if no record has a heading that the reader knows.</summary>
    public CsvRecord? Header { get; private set; }

    public bool IsEmpty => !Parse(delimiter, strict: false).Any();

    public IEnumerable<CsvRecord> Above() =>
        Parse(delimiter, strict: false).TakeWhile(record => record.Line < Header?.Line);

    public IEnumerable<CsvRecord> Body() =>
        Parse(delimiter, strict: true).SkipWhile(record => record.Line <= Header?.Line);

    public NumberReading ReadNumber(ReadOnlySpan<char> cell, out double value) =>
        Numbers.Read(cell, decimalMark, out value);

    private static string Clean(string cell) =>
        cell.Trim().Trim(TextFile.ByteOrderMark, ZeroWidthSpace, TextFile.ControlZ);

    private static bool RunsOnInOpenQuote(string[] cells, CsvParser parser) =>
        cells.Any(cell => cell.AsSpan().ContainsAny('\n', '\r')) && parser.RawRecord.AsSpan().Count('"') % 2 == 1;

    private void FindHeader(Func<string[], int> score)
    {
        int best = 0;
        foreach (string candidate in Delimiters)
        {
            foreach (var record in Parse(candidate, strict: false).Take(RecordsSearchedForHeader))
            {
                int points = score(record.Cells);
                if (points > best)
                {
                    best = points;
                    delimiter = candidate;
                    Header = record;
                }
            }

            // Two known headings show that the header splits at this delimiter, so no other is tried.
            if (best > 1)
            {
                return;
            }
        }
    }

    private HashSet<char> FindProvenMarks()
    {
        var cells = Body().SelectMany(record => record.Cells);
        return [.. cells.Select(cell => Numbers.ProvenDecimalMark(cell)).OfType<char>()];
    }

    /// <summary>The decimal mark for a number such as 1,234 that has the mark <paramref name="found"/>.</summary>
    private char? DecimalMark(char found)
    {
        if (provenMarks.Value.Count == 1)
        {
            return provenMarks.Value.Single();
        }

        // Where commas divide the cells, the decimal mark is seldom a comma.
        if (delimiter == ",")
        {
            return provenMarks.Value.Count == 0 || found == '.' ? '.' : null;
        }

        var savedAlike = siblings.Where(file => file.delimiter == delimiter);
        char[] marks = [.. savedAlike.SelectMany(file => file.provenMarks.Value).Distinct()];
        return marks.Length == 1 ? marks[0] : null;
    }

    /// <param name="strict">Whether an unclosed quotation mark is refused.</param>
    private IEnumerable<CsvRecord> Parse(string separator, bool strict)
    {
        using var parser = OpenParser(separator);
        for (int line = 1; TryRead(parser, line, strict); line = parser.RawRow + 1)
        {
            string[] cells = Array.ConvertAll(parser.Record!, Clean);
            if (strict && RunsOnInOpenQuote(cells, parser))
            {
                throw UnclosedQuote(line);
            }

            if (cells.Any(cell => cell.Length > 0))
            {
                yield return new CsvRecord(line, cells);
            }
        }
    }

    private CsvParser OpenParser(string separator)
    {
        var configuration = new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            Delimiter = separator,
            TrimOptions = TrimOptions.Trim,
            IgnoreBlankLines = false,
            BufferSize = ParserBufferLength,
            ProcessFieldBufferSize = FieldBufferLength,
            BadDataFound = null,
            MaxFieldSize = TextFile.LongestLine,
        };
        return new CsvParser(text.Open(), configuration);
    }

    private bool TryRead(CsvParser parser, int line, bool strict)
    {
        try
        {
            return parser.Read();
        }
        catch (CsvHelperException)
        {
            if (strict)
            {
                throw UnclosedQuote(line);
            }

            return false;
        }
    }

    private StudyException UnclosedQuote(int line) =>
        Findings.Refusal(
            new Place(Path, line, 1),
            $"a quotation mark opens here and never closes. Close or remove it."
        );
}
