using CsvHelper;
using CsvHelper.Configuration;

namespace Narp.Input.Text;

/// <summary>A CSV file as a spreadsheet saves it. The delimiter that gives the best header row is used.</summary>
internal sealed class CsvFile : Table
{
    private const string Delimiters = ",;\t|";

    /// <summary>A byte-order mark, a zero-width space, and the DOS end-of-file character.</summary>
    private const string Invisible = "\uFEFF\u200B\u001A";

    // Small, since most files are small and each is parsed several times. The parser enlarges them as it needs.
    private const int ParserBufferLength = 512;
    private const int FieldBufferLength = 256;

    private readonly TextFile text;
    private readonly Findings findings;

    // Kept so that reading a number allocates no delegate.
    private readonly Func<char, char?> decimalMark;

    // The body may be read several times, but a cell is warned of once.
    private readonly HashSet<int> linesWarnedOf = [];

    private char delimiter = ',';

    /// <param name="siblings">The decimal marks of the study's CSV files. This file adds its own.</param>
    public CsvFile(TextFile text, HeaderRule rule, List<DecimalMarks> siblings, Findings findings)
        : base(new Place(text.Path))
    {
        this.text = text;
        this.findings = findings;
        FindHeader(rule);
        var marks = new DecimalMarks(this, delimiter, siblings);
        decimalMark = marks.For;
        siblings.Add(marks);
    }

    public override bool IsEmpty => !Parse(delimiter, strictFrom: null).Any();

    public override int MostRecords => Math.Max(0, text.LineCount - (Header?.Line ?? 0));

    /// <summary>A cell's text without the blanks and invisible characters around it.</summary>
    public static ReadOnlySpan<char> Clean(ReadOnlySpan<char> cell)
    {
        bool isBare = !cell.IsEmpty && char.IsAsciiDigit(cell[0]) && char.IsAsciiDigit(cell[^1]);
        return isBare ? cell : cell.Trim().Trim(Invisible);
    }

    public override IEnumerable<TableRecord> Above() =>
        Parse(delimiter, strictFrom: null).TakeWhile(record => record.Line < Header?.Line);

    public override IEnumerable<TableRecord> Body() =>
        Parse(delimiter, strictFrom: Header?.Line ?? 1).SkipWhile(record => record.Line <= Header?.Line);

    public override RecordCursor OpenBody() => new SplittingCursor(new LineReader(text.Open()), delimiter, Body());

    public override NumberReading ReadNumber(ReadOnlySpan<char> cell, out double value) =>
        Numbers.Read(cell, decimalMark, out value);

    public override double ShareOf(double percent) => percent / 100;

    private static string CleanText(string cell)
    {
        var clean = Clean(cell);
        return clean.Length == cell.Length ? cell : clean.ToString();
    }

    private void FindHeader(HeaderRule rule)
    {
        long best = 0;
        foreach (char candidate in Delimiters)
        {
            if (rule(Parse(candidate, strictFrom: null)) is not { } choice || choice.Score <= best)
            {
                continue;
            }

            best = choice.Score;
            delimiter = candidate;
            Header = choice.Record;
            if (choice.IsCertain)
            {
                return;
            }
        }
    }

    /// <param name="strictFrom">The line from which stray quotation marks are refused, if any.</param>
    private IEnumerable<TableRecord> Parse(char separator, int? strictFrom)
    {
        using var parser = OpenParser(separator);
        for (int line = 1; TryRead(parser, line, strictFrom is not null); line = parser.RawRow + 1)
        {
            string[] rawCells = parser.Record!;
            if (line >= strictFrom)
            {
                CheckLineBreaks(new TableRecord(line, rawCells), parser);
            }

            string[] cells = Array.ConvertAll(rawCells, CleanText);
            if (cells.Any(cell => cell.Length > 0))
            {
                yield return new TableRecord(line, cells);
            }
        }
    }

    /// <summary>Catches two stray quotation marks, which join all the rows between them into one cell.</summary>
    private void CheckLineBreaks(TableRecord record, CsvParser parser)
    {
        int index = Array.FindIndex(record.Cells, cell => cell.AsSpan().ContainsAny('\n', '\r'));
        if (index < 0)
        {
            return;
        }

        if (parser.RawRecord.AsSpan().Count('"') % 2 == 1)
        {
            throw UnclosedQuote(record.Line);
        }

        var place = Origin.At(record.Line, index + 1);
        if (record.Cells.Any(CouldHoldRow))
        {
            throw Findings.Refusal(
                place,
                $"a quotation mark opens here and closes only in line {parser.RawRow}, which makes one row of several.",
                $"Remove both marks; if they stand for 'as above', write the value out."
            );
        }

        if (record.Line != Header?.Line && linesWarnedOf.Add(record.Line))
        {
            findings.Warn(place, $"this cell runs on to line {parser.RawRow}. Those lines are read as one row.");
        }
    }

    private bool CouldHoldRow(string cell)
    {
        int delimitersOfRow = (Header?.Cells.Length ?? 1) - 1;
        return cell.AsSpan().ContainsAny('\n', '\r') && cell.AsSpan().Count(delimiter) >= delimitersOfRow;
    }

    private CsvParser OpenParser(char separator)
    {
        var configuration = new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            Delimiter = separator.ToString(),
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
        Findings.Refusal(Origin.At(line, 1), $"a quotation mark opens here and never closes. Close or remove it.");
}
