using System.IO.Compression;
using System.Xml;
using System.Xml.Linq;

namespace Narp.Input.Text;

/// <summary>The row and the column both count from 0.</summary>
internal readonly record struct CellAddress(int Row, int Column);

/// <summary>A cell with an error, or with a formula and no result.</summary>
internal readonly record struct FaultyCell(CellAddress Address, string Text);

/// <summary>Reads what ExcelDataReader does not expose: a workbook's unpacked size and its faulty cells.</summary>
internal sealed class WorkbookPackage : IDisposable
{
    private const int LetterCount = 26;
    private const int LastRow = 1 << 20;
    private const int LastColumn = 1 << 14;

    private readonly ZipArchive archive;

    public WorkbookPackage(string path, Stream stream, long byteLimit)
    {
        // An entry is never unpacked beyond the length that it declares.
        archive = new ZipArchive(stream, ZipArchiveMode.Read, leaveOpen: true);
        if (archive.Entries.Sum(entry => (double)entry.Length) > byteLimit)
        {
            throw Findings.Refusal(
                new Place(path),
                $"it unpacks to more than the limit of {byteLimit / TextFile.Megabyte} MB. Save its tables as CSV."
            );
        }
    }

    public string[] SheetNames() => [.. Elements("xl/workbook.xml", "sheet").Select(sheet => Value(sheet, "name"))];

    /// <summary>By sheet name. ExcelDataReader returns these cells as empty, so they would get defaults.</summary>
    public ILookup<string, FaultyCell> FaultyCells()
    {
        var links = Elements("xl/_rels/workbook.xml.rels", "Relationship");
        var targets = links.ToLookup(link => Value(link, "Id"), link => Value(link, "Target"));
        var cells =
            from sheet in Elements("xl/workbook.xml", "sheet")
            from target in targets[Value(sheet, "id")]
            from cell in FaultyCellsIn(target.StartsWith('/') ? target[1..] : "xl/" + target)
            select (Sheet: Value(sheet, "name"), Cell: cell);
        return cells.ToLookup(entry => entry.Sheet, entry => entry.Cell);
    }

    public void Dispose() => archive.Dispose();

    private static string Value(XElement element, string name) =>
        element.Attributes().FirstOrDefault(attribute => attribute.Name.LocalName == name)?.Value ?? "";

    /// <summary>The error in the current cell, or null. A formula whose result is an empty text is valid.</summary>
    private static string? FaultOf(XmlReader reader)
    {
        string? type = reader.GetAttribute("t");
        bool hasFormula = false;
        bool hasResult = false;
        string element = "";
        int depth = reader.Depth;
        while (reader.Read() && reader.Depth > depth)
        {
            element = reader.NodeType == XmlNodeType.Element ? reader.LocalName : element;
            bool isText = reader.NodeType == XmlNodeType.Text;
            if (type == "e" && element == "v" && isText)
            {
                return SheetCells.AsError(reader.Value);
            }

            hasFormula |= element == "f";
            hasResult |= element is "v" or "t" && (isText || type is "str" or "inlineStr");
        }

        return hasFormula && !hasResult ? SheetCells.Uncalculated : null;
    }

    /// <param name="reference">Such as C5.</param>
    private static CellAddress AddressOf(string reference)
    {
        int letters = Math.Max(0, reference.AsSpan().IndexOfAnyExceptInRange('A', 'Z'));
        int column = 0;
        foreach (char letter in reference.AsSpan(0, letters))
        {
            column = checked((LetterCount * column) + letter - 'A' + 1);
        }

        int row = int.Parse(reference.AsSpan(letters), CultureInfo.InvariantCulture);
        if (row is < 1 or > LastRow || column is < 1 or > LastColumn)
        {
            throw new InvalidDataException("A cell lies outside the sheet.");
        }

        return new CellAddress(row - 1, column - 1);
    }

    private ZipArchiveEntry? Entry(string name) =>
        archive.Entries.FirstOrDefault(entry =>
            entry.FullName.Replace('\\', '/').Equals(name, StringComparison.OrdinalIgnoreCase)
        );

    private XElement[] Elements(string part, string name)
    {
        if (Entry(part) is not { Length: <= TextFile.CardByteLimit } entry)
        {
            throw new InvalidDataException("A part of the workbook is missing.");
        }

        using var stream = entry.Open();
        using var reader = XmlReader.Create(stream);
        return [.. XDocument.Load(reader).Descendants().Where(element => element.Name.LocalName == name)];
    }

    private IEnumerable<FaultyCell> FaultyCellsIn(string part)
    {
        using var stream = Entry(part)?.Open();
        using var reader = stream is null ? null : XmlReader.Create(stream);

        // A row or a cell without a reference follows the previous one.
        var address = new CellAddress(-1, -1);
        while (reader is not null && reader.Read())
        {
            if (reader is { NodeType: XmlNodeType.Element, LocalName: "row" })
            {
                int row = reader.GetAttribute("r") is { } number ? AddressOf("A" + number).Row : address.Row + 1;
                address = new CellAddress(row, -1);
            }
            else if (reader is { NodeType: XmlNodeType.Element, LocalName: "c" })
            {
                address = reader.GetAttribute("r") is { } cell
                    ? AddressOf(cell)
                    : address with
                    {
                        Column = address.Column + 1,
                    };
                if (!reader.IsEmptyElement && FaultOf(reader) is { } fault)
                {
                    yield return new FaultyCell(address, fault);
                }
            }
        }
    }
}
