using System.IO.Enumeration;

namespace Narp.Input.Text;

/// <summary>A folder whose files are found in any letter case, as they are on Windows.</summary>
internal sealed class StudyFolder
{
    private readonly string[] entries;
    private readonly ILookup<string, string> entriesByName;

    public StudyFolder(string path)
    {
        Location = path;
        try
        {
            entries = [.. Directory.EnumerateFileSystemEntries(path).Order(StringComparer.Ordinal)];
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new StudyException($"the folder cannot be read: {error.Message}", path);
        }

        entriesByName = entries.ToLookup(entry => Path.GetFileName(entry), StringComparer.OrdinalIgnoreCase);
    }

    public string Location { get; }

    /// <summary>The one file that has any of these names, or null.</summary>
    public string? Find(params string[] names)
    {
        if (!Array.Exists(names, entriesByName.Contains))
        {
            return null;
        }

        string[] found = [.. Named(names).Where(File.Exists)];
        if (found.Length > 1)
        {
            throw new StudyException(
                $"{Path.GetFileName(found[1])} beside it could be meant as well. Remove one of them.",
                found[0]
            );
        }

        return found.FirstOrDefault();
    }

    /// <summary>The files that pass the test and are not hidden, in the same order on every system.</summary>
    public IEnumerable<string> Files(Func<string, bool> fits) =>
        entries.Where(entry => fits(entry) && !Path.GetFileName(entry).StartsWith('.') && File.Exists(entry));

    /// <summary>The files that match a relative path, whose last part may contain * and ?.</summary>
    public IEnumerable<string> Matching(string pattern)
    {
        string[] parts = pattern.Split(['/', '\\'], 2);
        if (parts.Length == 1)
        {
            return Files(file => FileSystemName.MatchesSimpleExpression(pattern, Path.GetFileName(file)));
        }

        var next = parts[0] is "." or ".." ? new StudyFolder(Path.Combine(Location, parts[0])) : Subfolder(parts[0]);
        return next?.Matching(parts[1]) ?? [];
    }

    /// <summary>The paths of the subfolders that are not hidden, in the same order on every system.</summary>
    public IEnumerable<string> Subfolders() =>
        entries.Where(entry => !Path.GetFileName(entry).StartsWith('.') && Directory.Exists(entry));

    public StudyFolder? Subfolder(string name)
    {
        string? path = Named(name).FirstOrDefault(Directory.Exists);
        return path is null ? null : new StudyFolder(path);
    }

    public Place PlaceOf(string name) => new(Path.Combine(Location, name));

    private IEnumerable<string> Named(params string[] names) =>
        names.SelectMany(name => entriesByName[name]).Distinct().Order(StringComparer.Ordinal);
}
