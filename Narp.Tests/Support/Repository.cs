namespace Narp.Tests.Support;

/// <summary>Where the tests' files are.</summary>
internal static class Repository
{
    public static string Root { get; } = FindRoot(AppContext.BaseDirectory);

    public static string Study(string name) => Path.Combine(Root, "integration_test", name);

    public static string Reference(string name) => Path.Combine(Study(name), "OUTPUT_fortran");

    public static IEnumerable<string> StudiesWith(string file) =>
        Directory
            .GetDirectories(Study(""))
            .Where(study => File.Exists(Path.Combine(study, file)))
            .Select(study => Path.GetFileName(study))
            .Order();

    /// <summary>Other people's files, which are not in the repository. The test is skipped without them.</summary>
    public static string Outside(params string[] parts)
    {
        string shared = Environment.GetEnvironmentVariable("NARP_SHARED") ?? Path.Combine(Root, "..", "shared");
        string path = Path.Combine([shared, .. parts]);
        if (!Path.Exists(path))
        {
            Assert.Ignore(
                $"Skipped: {Path.Combine(parts)} is not part of this repository. "
                    + "Set NARP_SHARED to the folder that holds it."
            );
        }

        return Path.GetFullPath(path);
    }

    public static string? FindProgram(params string[] names) =>
        (Environment.GetEnvironmentVariable("PATH") ?? "")
            .Split(Path.PathSeparator)
            .SelectMany(folder => names.Select(name => Path.Combine(folder, name)))
            .FirstOrDefault(File.Exists);

    private static string FindRoot(string folder) =>
        File.Exists(Path.Combine(folder, "Narp.sln")) ? folder : FindRoot(Path.GetDirectoryName(folder)!);
}
