namespace Narp.Console.Files;

/// <summary>Finds snapshots, and the studies that they belong to.</summary>
internal static class SnapshotFiles
{
    /// <param name="path">The file, or the folder that holds it.</param>
    public static Snapshot Read(string path)
    {
        string file = Directory.Exists(path) ? FileIn(path) : path;
        if (Directory.Exists(path) && !File.Exists(file) && File.Exists(Path.Combine(path, "results.json")))
        {
            throw new StudyException(
                "this folder has results but no snapshot. A run that converges keeps one only with the setting "
                    + "keep-snapshot (IR). Run the study again, with more years.",
                path
            );
        }

        LockedFiles.AwaitReadable(file);
        if (Snapshot.IsFortranRestartFile(file))
        {
            throw new StudyException(
                "this is the Fortran's restart file, which narp does not read. "
                    + "Run those years again, which takes seconds: "
                    + $"`narp run \"{FolderOf(file)}\" --solver fortran`, naming the folder that has INPUTB and LEEI. "
                    + "The same seed gives the same years. Add --years N for N years in all.",
                file
            );
        }

        return Snapshot.Read(file);
    }

    public static string FolderOf(string file) => Path.GetDirectoryName(file) is { Length: > 0 } folder ? folder : ".";

    /// <summary>Looks for the study at its saved path relative to each snapshot, and then at its full path.</summary>
    public static string FindStudy(IReadOnlyList<Snapshot> snapshots)
    {
        var first = snapshots[0];
        if (first.StudyPaths == StudyPaths.None)
        {
            throw new StudyException(
                "it does not say where its study is. Name it with --study or, if it is a scenario's, run `narp sweep` again.",
                first.Path
            );
        }

        var relative = snapshots.Select(StudyBeside);
        var full = snapshots.Select(snapshot => snapshot.StudyPaths.Full);
        if (relative.Concat(full).FirstOrDefault(StudyReader.Exists) is { } found)
        {
            return Path.GetFullPath(found);
        }

        throw new StudyException(
            $"its study is no longer at {first.StudyPaths.Full}. Name it with --study.",
            first.Path
        );
    }

    private static string StudyBeside(Snapshot snapshot) =>
        Path.Combine(FolderOf(snapshot.Path), snapshot.StudyPaths.Relative);

    // Falls back on the Fortran's restart file, so that Read can refuse it with advice instead of "not found".
    private static string FileIn(string folder)
    {
        string own = Path.Combine(folder, Snapshot.FileName);
        string fortran = Path.Combine(folder, "DUMP");
        return !File.Exists(own) && File.Exists(fortran) ? fortran : own;
    }
}
