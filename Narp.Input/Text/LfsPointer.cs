namespace Narp.Input.Text;

/// <summary>The few lines that a clone made without Git LFS has in place of a large file.</summary>
internal static class LfsPointer
{
    private const int LargestBytes = 1024;

    private static ReadOnlySpan<byte> Start => "version https://git-lfs."u8;

    public static void Refuse(string path)
    {
        try
        {
            if (new FileInfo(path).Length is 0 or > LargestBytes || !File.ReadAllBytes(path).AsSpan().StartsWith(Start))
            {
                return;
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // The code that goes on to read the file reports this error.
            return;
        }

        throw new StudyException(
            "this is a Git LFS pointer, not the file that it stands for. "
                + "Run `git lfs pull` in its repository, or download the file itself.",
            path
        );
    }
}
