using System.Text;
using System.Text.RegularExpressions;
using Narp.Core.Runs.Snapshots;
using Narp.Core.Simulation;
using Narp.Tests.Support;

namespace Narp.Tests.Input;

/// <summary>Cards as people save them give the study of the clean ones.</summary>
internal sealed class CardFormTests : ScratchTest
{
    private static IEnumerable<string> FormNames => CardForms.All.Keys;

    [TestCaseSource(nameof(FormNames))]
    public void TheFormDoesNotMatter(string form)
    {
        string study = Copy("everything");
        var tables = Directory.GetFiles(study, "ZZ??.csv").Where(file => Path.GetFileName(file) != "ZZTC.csv");
        foreach (string file in tables)
        {
            string[][] rows = [.. File.ReadLines(file).Select(CardForms.Split)];
            File.WriteAllText(file, CardForms.All[form](rows));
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
        byte[] mark = withMark ? encoding.GetPreamble() : [];
        string study = Directory.CreateDirectory(Scratch("study")).FullName;
        foreach (string file in Directory.GetFiles(Repository.Study("everything")))
        {
            string fileName = Path.GetFileName(file);
            string spelling = fileName == "ZZLD.csv" ? Accented : Accented.ToUpperInvariant();
            string text = Regex.Replace(File.ReadAllText(file), @"\bA1\b", spelling).ReplaceLineEndings("\r\n");
            File.WriteAllBytes(Path.Combine(study, fileName.ToLowerInvariant()), [.. mark, .. encoding.GetBytes(text)]);
        }

        var read = StudyReader.Read(study).Study;
        Assert.That(read.Areas[0].Name, Is.EqualTo(Accented));
        Assert.That(MainIndices(read), Is.EqualTo(MainIndices(Studies.Stored("everything"))));
    }

    [Test]
    public void OwnersMayHaveAColumnForEachAreaInAnyOrder()
    {
        string study = Copy("everything");
        string[] lines =
        [
            "SN,UNIT NAME,A6,A5,A4,A3,A2,A1",
            "1,C00801,0,0,30,50,0,20",
            "2,F00901,0,0,30,50,20,0",
            "3,E00902,0,50,30,0,0,20",
        ];
        File.WriteAllLines(Path.Combine(study, "ZZOD.csv"), lines);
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

    private static (Estimate Hlole, Estimate Lole, Estimate Eue)[] MainIndices(Study study) =>
        [.. study.Run(2).Places.Select(place => (place.Hlole, place.Lole, place.Eue))];

    private static void AssertSameStudy(string study)
    {
        var actual = StudyReader.Read(study).Study;
        var expected = Studies.Stored("everything");
        Assert.That(Fingerprint.Of(Planner.Make(actual)).Differences(Fingerprint.Of(Planner.Make(expected))), Is.Empty);
        Assert.That(actual.Settings.Convergence, Is.EqualTo(expected.Settings.Convergence));
    }
}
