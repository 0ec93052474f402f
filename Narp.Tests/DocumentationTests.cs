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

    private static IEnumerable<string> PagesWithCommands => Pages.Where(page => Commands(page).Length > 0);

    [TestCaseSource(nameof(PagesWithCommands))]
    public void ThePagesCommandsRun(string page)
    {
        foreach (string study in (string[])["two_area", "change_deck", "unit_given_up"])
        {
            Copy(study, Path.Combine("integration_test", study));
        }

        foreach (var (command, shown) in Commands(page))
        {
            string[] words = command.Split(' ', StringSplitOptions.RemoveEmptyEntries)[1..];
            string output = Cli.RunIn(Scratch(), words).Expect(0).Output;
            if (words is ["init", var folder, ..])
            {
                Assert.That(StudyReader.Read(Scratch(folder)).Warnings, Is.Empty, command);
                continue;
            }

            Assert.That(shown, Is.Not.Empty, $"The page does not show what `{command}` prints.");
            Assert.That(output, Does.Contain(shown), command);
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

    /// <summary>The narp commands of a page's shell blocks. The comment after one is text that it must print.</summary>
    private static (string Command, string Shown)[] Commands(string page) =>
        [
            .. Regex
                .Matches(Text(page), "```sh\n(.*?)```", RegexOptions.Singleline)
                .SelectMany(block => Command().Matches(block.Groups[1].Value))
                .Select(command => (command.Groups[1].Value, command.Groups[2].Value)),
        ];

    [GeneratedRegex(@"^(narp [^#\n]*)(?:\n?# (.*))?$", RegexOptions.Multiline)]
    private static partial Regex Command();

    [GeneratedRegex(@"\]\(([^):#]+)[^):]*\)")]
    private static partial Regex Link();
}
