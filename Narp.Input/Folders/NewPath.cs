namespace Narp.Input.Folders;

/// <summary>Writes a file or a folder completely or not at all, and never overwrites anything.</summary>
internal static class NewPath
{
    public static T WriteFile<T>(string target, Func<string, T> write)
    {
        if (Path.Exists(target))
        {
            throw new StudyException("it exists already. Name a new file, so that nothing is overwritten.", target);
        }

        // The temporary file keeps the extension, which decides how it is read back.
        string staging = $"{Path.GetFullPath(target)}.{Path.GetRandomFileName()}{Path.GetExtension(target)}";
        Directory.CreateDirectory(Path.GetDirectoryName(staging)!);
        try
        {
            var result = write(staging);
            File.Move(staging, target);
            return result;
        }
        finally
        {
            File.Delete(staging);
        }
    }

    public static void WriteFolder(string target, Action<string> write)
    {
        RequireNewOrEmpty(target);

        // An existing folder is kept, since it may be the working directory; the files move into it.
        string folder = Path.TrimEndingDirectorySeparator(Path.GetFullPath(target));
        bool exists = Directory.Exists(folder);
        string suffix = "." + Path.GetRandomFileName();
        string staging = exists ? Path.Combine(folder, suffix) : folder + suffix;
        try
        {
            write(Directory.CreateDirectory(staging).FullName);
            if (exists)
            {
                MoveFiles(staging, folder);
            }
            else
            {
                Directory.Move(staging, folder);
            }
        }
        finally
        {
            if (Directory.Exists(staging))
            {
                Directory.Delete(staging, recursive: true);
            }
        }
    }

    private static void RequireNewOrEmpty(string target)
    {
        bool hasEntries = Directory.Exists(target) && Directory.EnumerateFileSystemEntries(target).Any();
        if (target.Length == 0 || File.Exists(target) || hasEntries)
        {
            throw new StudyException(
                "it exists and is not empty. Name a new folder, so that nothing is overwritten.",
                target
            );
        }
    }

    private static void MoveFiles(string from, string to)
    {
        foreach (string file in Directory.GetFiles(from))
        {
            Directory.Move(file, Path.Combine(to, Path.GetFileName(file)));
        }
    }
}
