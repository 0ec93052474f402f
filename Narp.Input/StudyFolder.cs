namespace Narp.Input;

/// <summary>A folder whose files are found in any letter case, as they are on Windows.</summary>
internal sealed class StudyFolder
{
    public StudyFolder(string path)
    {
        Location = path;
        try
        {
            Entries = [.. Directory.EnumerateFileSystemEntries(path).Order(StringComparer.Ordinal)];
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new StudyException($"the folder cannot be read: {error.Message}", path);
        }
    }

    public string Location { get; }

    public string[] Entries { get; }

    /// <summary>The one file that has any of these names, or null.</summary>
    public string? Find(params string[] names)
    {
        string[] found =
        [
            .. Entries.Where(entry =>
                names.Contains(Path.GetFileName(entry), StringComparer.OrdinalIgnoreCase) && File.Exists(entry)
            ),
        ];
        if (found.Length > 1)
        {
            throw new StudyException(
                $"{Path.GetFileName(found[1])} beside it could be meant as well. Remove one of them.",
                found[0]
            );
        }

        return found.FirstOrDefault();
    }

    public StudyFolder? Subfolder(string name) =>
        Entries.FirstOrDefault(entry =>
            name.Equals(Path.GetFileName(entry), StringComparison.OrdinalIgnoreCase) && Directory.Exists(entry)
        )
            is { } path
            ? new StudyFolder(path)
            : null;

    public Place PlaceOf(string name) => new(Path.Combine(Location, name));
}
