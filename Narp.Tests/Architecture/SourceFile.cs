using System.Text.RegularExpressions;
using Narp.Tests.Support;

namespace Narp.Tests.Architecture;

/// <param name="Folder">Within its project; empty at the root.</param>
internal sealed partial record SourceFile(string Project, string Folder, string Name, string Text)
{
    public string Namespace => NamespaceLine().Match(Text).Groups[1].Value;

    public bool HasPublicType => TypeLine().Matches(Text).Any(type => type.Groups[1].Value == "public");

    /// <summary>The full names of its outermost types.</summary>
    public IEnumerable<string> Types => TypeLine().Matches(Text).Select(type => $"{Namespace}.{type.Groups[2].Value}");

    /// <summary>The folders of a project that it names. Constants show here, and not in compiled code.</summary>
    public IEnumerable<string> FoldersUsedOf(string project) =>
        Regex
            .Matches(Text, $@"^using {Regex.Escape(project)}\.([\w.]+);", RegexOptions.Multiline)
            .Select(line => line.Groups[1].Value.Replace('.', '/'));

    public static IEnumerable<SourceFile> Of(string project)
    {
        string root = Path.Combine(Repository.Root, project);
        foreach (string path in Directory.EnumerateFiles(root, "*.cs", SearchOption.AllDirectories))
        {
            string folder = Path.GetDirectoryName(Path.GetRelativePath(root, path))!.Replace('\\', '/');
            if (folder.Split('/')[0] is not ("bin" or "obj"))
            {
                yield return new SourceFile(project, folder, Path.GetFileName(path), File.ReadAllText(path));
            }
        }
    }

    [GeneratedRegex(@"^namespace ([\w.]+);", RegexOptions.Multiline)]
    private static partial Regex NamespaceLine();

    [GeneratedRegex(@"^(public|internal) (?:delegate \S+ |(?:[a-z]+ )+)(\w+)", RegexOptions.Multiline)]
    private static partial Regex TypeLine();
}
