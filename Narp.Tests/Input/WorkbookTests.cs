using System.IO.Compression;
using Narp.Tests.Support;

namespace Narp.Tests.Input;

/// <summary>Workbooks that are put together here from their XML, as a spreadsheet program saves them.</summary>
internal sealed class WorkbookTests : ScratchTest
{
    private const string Schema = "http://schemas.openxmlformats.org";
    private const string Main = $"xmlns='{Schema}/spreadsheetml/2006/main'";

    // The places of formats in the styles below.
    private const int PercentStyle = 1;
    private const int DateStyle = 2;
    private const int ClockStyle = 3;

    /// <summary>1 January 2030.</summary>
    private const double FirstDay = 47_484;

    private static readonly string[] Loads =
    [
        Texts("TIME", "A"),
        Number(FirstDay, DateStyle) + Number(90),
        Number(FirstDay + 0.0416666, DateStyle) + Number(120),
    ];

    [Test]
    public void DatesAndPercentagesReadAsTheyShow()
    {
        Save(
            "study.xlsx",
            (
                "Units",
                [
                    Texts("NAME", "AREA", "MW", "FOR", "DFOR", "DER"),
                    Texts("=G", "A")
                        + Number(100)
                        + Number(0.023, PercentStyle)
                        + Number(0.1)
                        + Number(0.5, PercentStyle),
                ]
            ),
            ("Loads", Loads)
        );
        var study = StudyReader.Read(Scratch("study.xlsx")).Study;
        Assert.That(
            study.Units[0],
            Has.Property("ForcedOutageRate").EqualTo(0.023).And.Property("DeratingPercent").EqualTo(50)
        );
        Assert.That(study.Timeline.WeatherYears[0].Start?.DateTime, Is.EqualTo(new DateTime(2030, 1, 1)));
        Assert.That(study.Timeline.Step, Is.EqualTo(TimeSpan.FromHours(1)));

        // A name stays text, whatever it starts with.
        StudyWriter.Write(study, Scratch("copy.xlsx"));
        Assert.That(StudyReader.Read(Scratch("copy.xlsx")).Study.Units[0].Name, Is.EqualTo("=G"));
    }

    [Test]
    public void AnyTableMayBeAWorkbookOfItsOwn()
    {
        var hours = Enumerable
            .Range(1, 24)
            .Select(hour => Number(FirstDay, DateStyle) + Number(hour / 24.0, ClockStyle) + Number(hour));
        Put("units.csv", "NAME,AREA,MW,FOR", "G,A,100,0");
        Save("study/Loads.XLSX", ("Sheet1", [Texts("Day", "Clock", "A"), .. hours]));
        var study = StudyReader.Read(Scratch("study")).Study;
        Assert.That(study.Timeline.WeatherYears[0].Start?.DateTime, Is.EqualTo(new DateTime(2030, 1, 1)));
        Assert.That(study.Areas[0].Load.Values.ToArray(), Is.EqualTo(Enumerable.Range(1, 24)));
    }

    [TestCase("<c t='e'><f>1/0</f><v>#DIV/0!</v></c>", "the cell holds the error #DIV/0!")]
    [TestCase("<c><f>1/50</f><v></v></c>", "the cell has a formula but no saved result")]
    public void AFaultyCellIsNamedBySheetAndCell(string cell, string message)
    {
        Save(
            "study.xlsx",
            ("units", [Texts("NAME", "AREA", "MW", "FOR"), Texts("G", "A") + Number(100) + cell]),
            ("loads", Loads)
        );
        Assert.That(
            Cli.Refuse("check", Scratch("study.xlsx")),
            Does.Contain($"sheet 'units', cell D2 (FOR): {message}")
        );
    }

    [Test]
    public void TheSizeLimitHoldsForWhatItUnpacksTo()
    {
        Put("loads.csv", "A", "1");
        Save("study/units.xlsx", ("units", [Texts("NAME", "AREA", "MW") + new string(' ', 65 << 20)]));
        Assert.That(Cli.Refuse("check", Scratch("study")), Does.Contain("unpacks to more than the limit of 64 MB"));
    }

    [Test]
    public void ADamagedWorkbookIsReadOrRefused()
    {
        Save("study.xlsx", ("units", [Texts("NAME", "AREA", "MW"), Texts("G", "A") + Number(100)]), ("loads", Loads));
        Mutations.AssertSurvives(Scratch("study.xlsx"), 300, () => StudyReader.Read(Scratch("study.xlsx")));
    }

    private static string Texts(params string[] texts) =>
        string.Concat(texts.Select(text => $"<c t='inlineStr'><is><t>{text}</t></is></c>"));

    private static string Number(double value, int style = 0) => Invariant($"<c s='{style}'><v>{value}</v></c>");

    private void Save(string path, params (string Name, string[] Rows)[] sheets)
    {
        using var archive = ZipFile.Open(Scratch(path), ZipArchiveMode.Create);
        void Add(string part, string xml)
        {
            using var writer = new StreamWriter(archive.CreateEntry(part, CompressionLevel.Fastest).Open());
            writer.Write(xml);
        }

        var names = sheets.Select(
            (sheet, index) => $"<sheet name='{sheet.Name}' sheetId='{index + 1}' r:id='s{index}'/>"
        );
        var links = sheets.Select((_, index) => $"<Relationship Id='s{index}' Target='worksheets/{index}.xml'/>");
        string relations = $"xmlns:r='{Schema}/officeDocument/2006/relationships'";
        Add("xl/workbook.xml", $"<workbook {Main} {relations}><sheets>{string.Concat(names)}</sheets></workbook>");
        Add(
            "xl/_rels/workbook.xml.rels",
            $"<Relationships xmlns='{Schema}/package/2006/relationships'>{string.Concat(links)}</Relationships>"
        );

        // The built-in formats General, 0.00%, m/d/yy h:mm and h:mm.
        int[] formats = [0, 10, 22, 20];
        var styles = formats.Select(format => $"<xf numFmtId='{format}' applyNumberFormat='1'/>");
        Add("xl/styles.xml", $"<styleSheet {Main}><cellXfs>{string.Concat(styles)}</cellXfs></styleSheet>");
        foreach (var (index, sheet) in sheets.Index())
        {
            string rows = string.Concat(sheet.Rows.Select(cells => $"<row>{cells}</row>"));
            Add($"xl/worksheets/{index}.xml", $"<worksheet {Main}><sheetData>{rows}</sheetData></worksheet>");
        }
    }
}
