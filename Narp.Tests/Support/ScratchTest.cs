using Narp.Input.Folders;

namespace Narp.Tests.Support;

/// <summary>Gives each test a folder of its own.</summary>
internal abstract class ScratchTest
{
    private string root = "";

    [SetUp]
    public void MakeFolder() => root = Directory.CreateTempSubdirectory("narp-test-").FullName;

    [TearDown]
    public void RemoveFolder() => Directory.Delete(root, recursive: true);

    /// <summary>Every result file but the log and the snapshot, which name paths and times.</summary>
    protected static void AssertSameResults(string actual, string expected)
    {
        string[] names = ResultFiles(expected);
        Assert.That(ResultFiles(actual), Is.EqualTo(names).And.Contain("results.json"));
        foreach (string name in names)
        {
            string expectedText = File.ReadAllText(Path.Combine(expected, name));
            Assert.That(File.ReadAllText(Path.Combine(actual, name)), Is.EqualTo(expectedText), name);
        }
    }

    protected static void Edit(string study, string file, Func<string, string> change)
    {
        string path = Path.Combine(study, file);
        string before = File.ReadAllText(path);
        string after = change(before);
        Assert.That(after, Is.Not.EqualTo(before), $"The edit of {file} changes nothing.");
        File.WriteAllText(path, after);
    }

    /// <summary>Lines and columns count from 1.</summary>
    protected static void SetCell(string study, string file, int line, int column, string text) =>
        Edit(study, file, content =>
        {
            string[] lines = content.Split('\n');
            string[] cells = lines[line - 1].Split(',');
            cells[column - 1] = text;
            lines[line - 1] = string.Join(',', cells);
            return string.Join('\n', lines);
        });

    protected string Scratch(params string[] parts) => Path.Combine([root, .. parts]);

    protected string Copy(string study, string name = "study", string pattern = "*")
    {
        Directory.CreateDirectory(Scratch(name));
        string source = Path.IsPathRooted(study) ? study : Repository.Study(study);
        foreach (string file in Directory.GetFiles(source, pattern))
        {
            File.WriteAllBytes(Scratch(name, Path.GetFileName(file)), File.ReadAllBytes(file));
        }

        return Scratch(name);
    }

    protected string Write(Study study, string name = "study")
    {
        TableWriter.Write(study, Directory.CreateDirectory(Scratch(name)).FullName, StudyForm.Cards);
        return Scratch(name);
    }

    /// <summary>Writes a file of the scratch folder named study, and returns that folder.</summary>
    protected string Put(string file, params IEnumerable<string> lines)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(Scratch("study", file))!);
        File.WriteAllLines(Scratch("study", file), lines);
        return Scratch("study");
    }

    /// <summary>Runs a study into a scratch folder and returns that folder.</summary>
    protected string RunInto(string name, string study, params string[] options)
    {
        Cli.Succeed(["run", study, "--out", Scratch(name), "--quiet", .. options]);
        return Scratch(name);
    }

    private static string[] ResultFiles(string folder)
    {
        var names = Directory.GetFiles(folder).Select(file => Path.GetFileName(file));
        var results = names.Except(["narp.log", "snapshot.narp"]);
        return [.. results.Where(name => !name.StartsWith("slurm", StringComparison.Ordinal)).Order()];
    }
}
