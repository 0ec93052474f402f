using System.Text.RegularExpressions;
using Mono.Cecil;
using Narp.Tests.Support;

namespace Narp.Tests.Architecture;

/// <summary>Holds the code to the layers that docs/architecture.md lists.</summary>
internal sealed class LayerTests
{
    private static readonly string[] Projects = ["Narp.Transmission", "Narp.Core", "Narp.Input", "Narp.Console"];

    [TestCaseSource(nameof(Projects))]
    public void AFolderIsANamespaceAndPublicTypesAreAtTheRoot(string project)
    {
        string Expected(SourceFile file) =>
            file.HasPublicType || file.Folder.Length == 0 ? project : $"{project}.{file.Folder.Replace('/', '.')}";

        Assert.That(
            SourceFile.Of(project).Where(file => file.Namespace != Expected(file)).Select(file => file.Name),
            Is.Empty
        );
        var atRoot = CompiledCode.Types(AssemblyOf(project)).Where(type => type.Namespace == project && !type.IsPublic);
        Assert.That(atRoot.Select(type => type.Name), Is.SubsetOf((string[])["Program"]));
    }

    [TestCaseSource(nameof(Projects))]
    public void AFolderUsesOnlyThoseBeforeIt(string project)
    {
        var layers = DocumentedLayers(project);
        var folders = SourceFile.Of(project).Select(file => file.Folder).Append("").Distinct();
        Assert.That(folders, Is.EquivalentTo(layers), "The manual does not list the folders that there are.");

        var uses = Uses(project).Distinct().ToList();
        Assert.That(uses.Where(use => layers.IndexOf(use.Used) < layers.IndexOf(use.Folder)), Is.Not.Empty);
        Assert.That(uses.Where(use => layers.IndexOf(use.Used) > layers.IndexOf(use.Folder)), Is.Empty);
    }

    private static string AssemblyOf(string project) => project == "Narp.Console" ? "narp" : project;

    /// <summary>The first cells of the table under the project's heading, and last the project's root.</summary>
    private static List<string> DocumentedLayers(string project)
    {
        string page = File.ReadAllText(Path.Combine(Repository.Root, "docs", "architecture.md"));
        string section = page.Split("\n#").Single(part => part.StartsWith($"## {project}", StringComparison.Ordinal));
        var rows = Regex.Matches(section, @"^\| `([\w/]+)`", RegexOptions.Multiline);
        return [.. rows.Select(row => row.Groups[1].Value), ""];
    }

    private static IEnumerable<(string User, string Folder, string Used)> Uses(string project)
    {
        Dictionary<string, string> folderOfType = [];
        foreach (var file in SourceFile.Of(project))
        {
            foreach (string type in file.Types)
            {
                folderOfType[type] = file.Folder;
            }

            foreach (string used in file.FoldersUsedOf(project))
            {
                yield return (file.Name, file.Folder, used);
            }
        }

        foreach (var type in CompiledCode.Types(AssemblyOf(project)))
        {
            if (!type.Namespace.StartsWith(project, StringComparison.Ordinal))
            {
                continue;
            }

            var used = CompiledCode
                .UsedBy(type)
                .Select(CompiledCode.Outermost)
                .Where(other => other.Module == type.Module);
            foreach (var other in used)
            {
                yield return (
                    $"{type.Name} uses {other.Name}",
                    folderOfType[NameOf(type)],
                    folderOfType[NameOf(other)]
                );
            }
        }
    }

    /// <summary>Without the count of its type parameters.</summary>
    private static string NameOf(TypeReference type) => type.FullName.Split('`')[0];
}
