using Narp.Input.Text;
using Narp.Tests.Support;

namespace Narp.Tests.Input;

internal sealed class CsvFileTests : ScratchTest
{
    private const int Cases = 500;

    [Test]
    public void CuttingLinesGivesWhatTheParserGives() => Studies.ForAll(Cases, random =>
        {
            string[] pieces =
            [
                "1",
                "2.5",
                "a b",
                " ",
                "\t",
                ",",
                ",",
                ",",
                "\n",
                "\r\n",
                "\r",
                "\uFEFF",
                "'",
                "#",
                "\"x,y\"",
            ];
            string body = string.Concat(
                random.GetItems(pieces.AsSpan(0, pieces.Length - random.Next(2)), random.Next(60))
            );
            File.WriteAllText(Scratch("table.csv"), "title\n\nA,B,C\n" + body);
            var findings = new Findings();
            var table = new CsvFile(
                new TextFile(Scratch("table.csv"), TextFile.Megabyte, findings),
                SecondRecord,
                [],
                findings
            );
            if (findings.Try(() => table.Body().ToList()) is not { } parsed)
            {
                return;
            }

            Assert.That(
                Cut(table),
                Is.EqualTo(parsed.Select(record => $"{record.Line}|{string.Join('|', record.Cells)}")),
                body
            );
            Assert.That(table.MostRecords, Is.GreaterThanOrEqualTo(parsed.Count));
        });

    [Test]
    public void LinesOfAnyLengthAndEndingAreThoseOfTheUsualReader() => Studies.ForAll(Cases / 10, random =>
        {
            string[] pieces = ["\n", "\r\n", "\r", "a", new string('b', random.Next(20_000))];
            string text = string.Concat(random.GetItems(pieces, random.Next(40)));
            using var usual = new StringReader(text);
            using var reader = new LineReader(new StringReader(text));
            while (reader.MoveNext())
            {
                Assert.That(reader.Line.ToString(), Is.EqualTo(usual.ReadLine()));
            }

            Assert.That(usual.ReadLine(), Is.Null);
        });

    [TestCase("G1,\",0.1\nG2,\",0.2", "line 2, column 2")]
    [TestCase("\"G1,A,0.1\nG2,A,0.2\n\"G3,A,0.3", "line 2, column 1")]
    [TestCase("G1,A,\"0.1\nG2,A,0.2", "never closes")]
    public void StrayQuotationMarksNeverSwallowARow(string rows, string message)
    {
        Put("loads.csv", "A", "1", "2");
        Assert.That(
            Cli.Refuse("check", Put("units.csv", "NAME,AREA,MW", rows)),
            Does.Contain(message).And.Contain("quotation mark")
        );
    }

    private static HeaderChoice? SecondRecord(IEnumerable<TableRecord> records) =>
        new(records.ElementAt(1), 1, IsCertain: true);

    private static List<string> Cut(Table table)
    {
        List<string> records = [];
        using var cursor = table.OpenBody();
        while (cursor.MoveNext())
        {
            var cells = Enumerable.Range(0, cursor.CellCount).Select(index => cursor[index].ToString());
            records.Add($"{cursor.Line}|{string.Join('|', cells)}");
        }

        return records;
    }
}
