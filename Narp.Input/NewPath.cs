namespace Narp.Input;

/// <summary>Makes a study whole or not at all, and never over what is there.</summary>
internal static class NewPath
{
    public static void WriteFile(string target, Action<string> write)
    {
        if (Path.Exists(target))
        {
            throw new StudyException("it exists already. Name a new file, so that nothing is overwritten.", target);
        }

        string staging = $"{Path.GetFullPath(target)}.{Path.GetRandomFileName()}";

        Directory.CreateDirectory(Path.GetDirectoryName(staging)!);
        try
        {
            write(staging);
            File.Move(staging, target);
        }
        finally
        {
            File.Delete(staging);
        }
    }

    public static void WriteFolder(string target, Action<string> write)
    {
        if (
            target.Length == 0
            || File.Exists(target)
            || (Directory.Exists(target) && Directory.EnumerateFileSystemEntries(target).Any())
        )
        {
            throw new StudyException(
                "it exists and is not empty. Name a new folder, so that nothing is overwritten.",
                target
            );
        }

        // An existing folder is kept, since it may be the working directory; the files move into it.
        string full = Path.TrimEndingDirectorySeparator(Path.GetFullPath(target));
        bool exists = Directory.Exists(full);
        string staging = (exists ? Path.Combine(full, ".") : full + ".") + Path.GetRandomFileName();
        try
        {
            write(Directory.CreateDirectory(staging).FullName);
            foreach (string entry in exists ? Directory.GetFiles(staging) : [staging])
            {
                Directory.Move(entry, exists ? Path.Combine(full, Path.GetFileName(entry)) : full);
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
}
