using System.Text.RegularExpressions;
using Narp.Tests.Support;

namespace Narp.Tests;

/// <summary>What the README and the manual show is run here.</summary>
internal sealed partial class DocumentationTests : ScratchTest
{
    private static IEnumerable<string> Pages =>
        Directory
            .GetFiles(Path.Combine(Repository.Root, "docs"), "*.md")
            .Select(page => "docs/" + Path.GetFileName(page))
            .Append("README.md")
            .Order();

    private static IEnumerable<string> PagesWithCommands => Pages.Where(page => Command().IsMatch(Text(page)));

    [TestCaseSource(nameof(PagesWithCommands))]
    public void ThePagesCommandsRun(string page)
    {
        foreach (string study in (string[])["two_area", "change_deck", "unit_given_up"])
        {
            Copy(study, Path.Combine("integration_test", study));
        }

        foreach (Match block in Block().Matches(Text(page)))
        {
            string text = block.Groups["text"].Value;
            if (block.Groups["file"] is { Success: true } file)
            {
                SaveOrCompare(Scratch(file.Value), text);
                continue;
            }

            foreach (Match command in Command().Matches(text))
            {
                Run(command.Groups[1].Value, command.Groups[2].Value);
            }
        }
    }

    [TestCaseSource(nameof(Pages))]
    public void ThePagesLinksLeadSomewhere(string page)
    {
        var targets = Link()
            .Matches(Text(page))
            .Select(link => Path.Combine(Repository.Root, Path.GetDirectoryName(page)!, link.Groups[1].Value));
        Assert.That(targets.Where(target => !Path.Exists(target)), Is.Empty);
    }

    [Test]
    public void TheLibraryExamplesAreThoseThatAreTested()
    {
        static string Squeezed(string code) =>
            string.Concat(code.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));
        string source = Squeezed(Text("Narp.Tests/Library/LibraryExamples.cs"));
        var examples = Regex
            .Matches(Text("docs/library.md"), "```csharp\n(.*?)```", RegexOptions.Singleline)
            .Select(block => Squeezed(block.Groups[1].Value));
        Assert.That(examples, Is.Not.Empty);
        Assert.That(examples.Where(example => !source.Contains(example, StringComparison.Ordinal)), Is.Empty);
    }

    private static string Text(string page) =>
        File.ReadAllText(Path.Combine(Repository.Root, page)).ReplaceLineEndings("\n");

    /// <summary>A block shows the start of a file that is there, and all of one that the reader is to save.</summary>
    private static void SaveOrCompare(string path, string text)
    {
        if (File.Exists(path))
        {
            Assert.That(File.ReadAllText(path).ReplaceLineEndings("\n"), Does.StartWith(text));
        }
        else
        {
            Directory.CreateDirectory(Path.GetDirectoryName(path)!);
            File.WriteAllText(path, text);
        }
    }

    /// <param name="shown">The comment after the command: text that it must print.</param>
    private void Run(string command, string shown)
    {
        string[] words = command.Split(' ', StringSplitOptions.RemoveEmptyEntries)[1..];
        if (command.StartsWith("rm ", StringComparison.Ordinal))
        {
            Assert.That(Scratch(words[0]), Does.Exist);
            File.Delete(Scratch(words[0]));
            return;
        }

        string output = Cli.RunIn(Scratch(), words).Expect(0).Output;
        if (words is ["init", var folder, ..])
        {
            Assert.That(StudyReader.Read(Scratch(folder)).Warnings, Is.Empty, command);
            return;
        }

        Assert.That(shown, Is.Not.Empty, $"The page does not show what `{command}` prints.");
        Assert.That(output, Does.Contain(shown), command);
    }

    [GeneratedRegex(@"```(sh|csv (?<file>\S+))\n(?<text>.*?)```", RegexOptions.Singleline)]
    private static partial Regex Block();

    [GeneratedRegex(@"^((?:narp|rm) [^#\n]*)(?:\n?# (.*))?$", RegexOptions.Multiline)]
    private static partial Regex Command();

    [GeneratedRegex(@"\]\(([^):#]+)[^):]*\)")]
    private static partial Regex Link();
}
