namespace Narp.Input.Text;

/// <summary>A folder whose files are found in any letter case, as they are on Windows.</summary>
internal sealed class StudyFolder
{
    private readonly string[] entries;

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
    }

    public string Location { get; }

    /// <summary>The one file that has any of these names, or null.</summary>
    public string? Find(params string[] names)
    {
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

    public StudyFolder? Subfolder(string name)
    {
        string? path = Named(name).FirstOrDefault(Directory.Exists);
        return path is null ? null : new StudyFolder(path);
    }

    public Place PlaceOf(string name) => new(Path.Combine(Location, name));

    private IEnumerable<string> Named(params string[] names) =>
        entries.Where(entry => names.Contains(Path.GetFileName(entry), StringComparer.OrdinalIgnoreCase));
}
