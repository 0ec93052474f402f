using CsvHelper;
using CsvHelper.Configuration;

namespace Narp.Input.Text;

/// <summary>A record with at least one cell that is not empty.</summary>
internal readonly record struct CsvRecord(int Line, string[] Cells);

/// <summary>A CSV file as a spreadsheet saves it. Its delimiter is the one under which its header makes most sense.</summary>
internal sealed class CsvFile
{
    private const int MostRecordsAboveHeader = 30;

    private readonly TextFile text;
    private readonly List<CsvFile> siblings;
    private readonly Lazy<HashSet<char>> evidence;
    private readonly Func<char, char?> decimalMark;
    private readonly string delimiter = ",";

    /// <param name="score">How many of a record's cells are headings that the reader knows.</param>
    /// <param name="siblings">The study's other CSV files, which may show the decimal mark where this one does not.</param>
    public CsvFile(TextFile text, Func<string[], int> score, List<CsvFile> siblings)
    {
        this.text = text;
        this.siblings = siblings;
        decimalMark = DecimalMark;
        int best = 0;
        foreach (string candidate in (string[])[",", ";", "\t", "|"])
        {
            // Another delimiter is tried only if the header does not already split under an earlier one.
            foreach (var record in best > 1 ? [] : Parse(candidate, strict: false).Take(MostRecordsAboveHeader))
            {
                if (score(record.Cells) is int points && points > best)
                {
                    best = points;
                    delimiter = candidate;
                    Header = record;
                }
            }
        }

        evidence = new(() =>
            [.. Body().SelectMany(record => record.Cells).Select(cell => Numbers.Evidence(cell)).OfType<char>()]
        );
        siblings.Add(this);
    }

    public string Path => text.Path;

    /// <summary>Null if no record has a heading that the reader knows.</summary>
    public CsvRecord? Header { get; }

    public bool IsEmpty => !Parse(delimiter, strict: false).Any();

    public IEnumerable<CsvRecord> Above() =>
        Parse(delimiter, strict: false).TakeWhile(record => record.Line < Header?.Line);

    public IEnumerable<CsvRecord> Body() =>
        Parse(delimiter, strict: true).SkipWhile(record => record.Line <= Header?.Line);

    public NumberReading ReadNumber(ReadOnlySpan<char> cell, out double value) =>
        Numbers.Read(cell, decimalMark, out value);

    private char? DecimalMark(char found)
    {
        if (evidence.Value.Count == 1)
        {
            return evidence.Value.Single();
        }

        if (delimiter == ",")
        {
            return evidence.Value.Count == 0 || found == '.' ? '.' : null;
        }

        char[] marks =
        [
            .. siblings.Where(file => file.delimiter == delimiter).SelectMany(file => file.evidence.Value).Distinct(),
        ];
        return marks.Length == 1 ? marks[0] : null;
    }

    private IEnumerable<CsvRecord> Parse(string separator, bool strict)
    {
        var configuration = new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            Delimiter = separator,
            TrimOptions = TrimOptions.Trim,
            IgnoreBlankLines = false,
            BufferSize = 512,
            ProcessFieldBufferSize = 256,
            BadDataFound = null,
            MaxFieldSize = TextFile.LongestLine,
        };
        using var parser = new CsvParser(text.Open(), configuration);
        for (int line = 1; TryRead(parser, strict); line = parser.RawRow + 1)
        {
            string[] cells = Array.ConvertAll(parser.Record!, cell => cell.Trim().Trim('\uFEFF', '\u200B', '\u001A'));
            if (
                strict
                && cells.Any(cell => cell.AsSpan().ContainsAny('\n', '\r'))
                && parser.RawRecord.AsSpan().Count('"') % 2 == 1
            )
            {
                throw UnclosedQuote(line);
            }

            if (cells.Any(cell => cell.Length > 0))
            {
                yield return new CsvRecord(line, cells);
            }
        }
    }

    private bool TryRead(CsvParser parser, bool strict)
    {
        int line = parser.RawRow + 1;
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
