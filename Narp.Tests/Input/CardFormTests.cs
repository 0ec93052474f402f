using System.Text;
using System.Text.RegularExpressions;
using Narp.Core.Simulation;
using Narp.Core.Snapshots;
using Narp.Tests.Support;

namespace Narp.Tests.Input;

/// <summary>Cards as people save them give the study of the clean ones.</summary>
internal sealed class CardFormTests : ScratchTest
{
    private static readonly Dictionary<string, Func<string[][], string>> Forms = new()
    {
        ["semicolons with decimal commas"] = rows =>
            Join(rows, ';', cell =>
                cell.Contains(',', StringComparison.Ordinal)
                    ? cell.Replace(',', ';').Replace('.', ',')
                    : cell.Replace('.', ',')
            ),
        ["semicolons with lists as they were"] = rows =>
            Join(rows, ';', cell => cell.Contains(',', StringComparison.Ordinal) ? cell : cell.Replace('.', ',')),
        ["tabs"] = rows => Join(rows, '\t', cell => cell),
        ["lower case"] = rows => Join(rows, ',', cell => cell.StartsWith('\'') ? cell : cell.ToLowerInvariant()),
        ["no quotes"] = rows => Join(rows, ',', cell => cell.Trim('\'')),
        ["opening quote eaten"] = rows => Join(rows, ',', cell => cell.TrimStart('\'')),
        ["spaces"] = rows => Join(rows, ',', cell => $"  {cell} "),
        ["reversed columns"] = rows => Join([.. rows.Select(row => row.Reverse().ToArray())], ',', cell => cell),
        ["reversed rows"] = rows => Join([rows[0], .. rows[1..].Reverse()], ',', cell => cell),
        ["extra columns"] = rows =>
            Join(
                [
                    .. rows.Select(
                        (row, index) => (string[])[index == 0 ? "Checked" : "7", .. row, index == 0 ? "Notes" : "a, b"]
                    ),
                ],
                ',',
                cell => cell
            ),
        ["title and empty rows"] = rows =>
            "Exported table, winter case\r\n,,,\r\n"
            + Join(rows, ',', cell => cell).Replace("\n", "\r\n\r\n,,\r\n", StringComparison.Ordinal),
        ["thousands"] = rows => Join(rows, ',', cell => Regex.Replace(cell, @"^(\d{1,3})(\d{3})$", "$1,$2")),
        ["thousands by points"] = rows =>
            Join(rows, ';', cell =>
                cell.Contains(',', StringComparison.Ordinal)
                    ? cell
                    : Regex.Replace(cell.Replace('.', ','), @"^(\d{1,3})(\d{3})$", "$1.$2")
            ),
        ["percentages"] = rows =>
            Join(rows, ',', cell =>
                Regex.IsMatch(cell, @"^0\.\d+$")
                    ? Invariant($"{100 * decimal.Parse(cell, CultureInfo.InvariantCulture):0.##}%")
                    : cell
            ),
        ["lists in columns"] = rows => string.Concat(rows.Select(row => string.Join(',', row) + "\n")),
    };

    private static IEnumerable<string> FormNames => Forms.Keys;

    [TestCaseSource(nameof(FormNames))]
    public void TheFormDoesNotMatter(string form)
    {
        string study = Copy("everything");
        foreach (
            string file in Directory
                .GetFiles(study, "ZZ??.csv")
                .Where(file => !file.EndsWith("ZZTC.csv", StringComparison.Ordinal))
        )
        {
            string[][] rows =
            [
                .. File.ReadLines(file)
                    .Select(line =>
                        Regex.Matches(line, "\"[^\"]*\"|[^,]+").Select(cell => cell.Value.Trim('"')).ToArray()
                    ),
            ];
            File.WriteAllText(file, Forms[form](rows));
        }

        AssertSameStudy(study);
    }

    [Test]
    public void TheEncodingAndTheCaseOfNamesDoNotMatter(
        [Values("utf-8", "utf-16", "utf-16BE", "windows-1252")] string name,
        [Values] bool withMark
    )
    {
        const string Accented = "Zürich Nord-Süd";
        var encoding = CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.GetEncoding(name);
        string study = Directory.CreateDirectory(Scratch("study")).FullName;
        foreach (string file in Directory.GetFiles(Repository.Study("everything")))
        {
            string spelling = file.EndsWith("ZZLD.csv", StringComparison.Ordinal)
                ? Accented
                : Accented.ToUpperInvariant();
            string text = Regex.Replace(File.ReadAllText(file), @"\bA1\b", spelling).ReplaceLineEndings("\r\n");
            File.WriteAllBytes(
                Path.Combine(study, Path.GetFileName(file).ToLowerInvariant()),
                [.. withMark ? encoding.GetPreamble() : [], .. encoding.GetBytes(text)]
            );
        }

        var read = StudyReader.Read(study).Study;
        Assert.That(read.Areas[0].Name, Is.EqualTo(Accented));
        Assert.That(
            read.Run(2).Places.Select(place => (place.Hlole, place.Lole, place.Eue)),
            Is.EqualTo(Studies.Stored("everything").Run(2).Places.Select(place => (place.Hlole, place.Lole, place.Eue)))
        );
    }

    [Test]
    public void OwnersMayHaveAColumnForEachAreaInAnyOrder()
    {
        string study = Copy("everything");
        File.WriteAllText(
            Path.Combine(study, "ZZOD.csv"),
            "SN,UNIT NAME,A6,A5,A4,A3,A2,A1\n1,C00801,0,0,30,50,0,20\n2,F00901,0,0,30,50,20,0\n3,E00902,0,50,30,0,0,20\n"
        );
        AssertSameStudy(study);
    }

    [Test]
    public void AnAmbiguousNumberIsRefusedWithTheCause()
    {
        string study = Copy("two_area");
        Edit(study, "ZZLD.csv", text => text.Replace(',', ';').Replace("2850", "2.850", StringComparison.Ordinal));
        Assert.That(
            () => StudyReader.Read(study),
            Throws.TypeOf<StudyException>().With.Message.Contains("line 2, column 3 (PEAK (MW)): '2.850' is ambiguous")
        );
    }

    [Test]
    public void AnUnclosedQuoteDoesNotSwallowRows()
    {
        string study = Copy("two_area");
        Edit(study, "ZZUD.csv", text =>
            text.Replace("D2\n", "D2,Notes\n", StringComparison.Ordinal)
                .Replace("\n5,", ",\"see below\n5,", StringComparison.Ordinal)
        );
        Assert.That(
            () => StudyReader.Read(study),
            Throws.TypeOf<StudyException>().With.Message.Contains("line 5, column 1: a quotation mark opens")
        );
    }

    [Test]
    [SetCulture("de-DE")]
    public void TheCultureDoesNotMatter() => AssertSameStudy(Write(Studies.Stored("everything")));

    private static string Join(string[][] rows, char delimiter, Func<string, string> change) =>
        string.Concat(
            rows.Select(row =>
                string.Join(
                    delimiter,
                    row.Select(change)
                        .Select(cell => cell.Contains(delimiter, StringComparison.Ordinal) ? $"\"{cell}\"" : cell)
                ) + "\n"
            )
        );

    private static void AssertSameStudy(string study)
    {
        var actual = StudyReader.Read(study).Study;
        var expected = Studies.Stored("everything");
        Assert.That(Fingerprint.Of(Planner.Make(actual)).Differences(Fingerprint.Of(Planner.Make(expected))), Is.Empty);
        Assert.That(actual.Settings.Convergence, Is.EqualTo(expected.Settings.Convergence));
    }
}
