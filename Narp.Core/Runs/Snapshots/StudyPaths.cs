namespace Narp.Core;

/// <summary>Where a snapshot's study was. Both are empty if that was not given.</summary>
/// <param name="Relative">From the snapshot's folder, with forward slashes.</param>
public sealed record StudyPaths(string Relative, string Full)
{
    public static StudyPaths None { get; } = new("", "");

    public static StudyPaths Of(string studyPath, string snapshotFolder)
    {
        string full = Path.GetFullPath(studyPath);
        string relative = Path.GetRelativePath(snapshotFolder, full);
        return new StudyPaths(relative.Replace(Path.DirectorySeparatorChar, '/'), full);
    }
}
