using System.Text;

namespace Narp.Console.Platform;

/// <summary>Sets up standard output and standard error, once for the process.</summary>
internal static class StandardStreams
{
    public static void Open()
    {
        // A Windows console accepts any character as UTF-16, and choosing UTF-16 does not change its code page.
        if (OperatingSystem.IsWindows())
        {
            System.Console.OutputEncoding = new UnicodeEncoding(bigEndian: false, byteOrderMark: false);
        }

        var errors = new BestEffortStream(System.Console.OpenStandardError());
        System.Console.SetError(Writer(errors, System.Console.IsErrorRedirected));
        System.Console.SetOut(Writer(System.Console.OpenStandardOutput(), System.Console.IsOutputRedirected));
    }

    // By default, redirected output uses the machine's code page or locale, which may lack the letters of a name.
    private static StreamWriter Writer(Stream stream, bool isRedirected)
    {
        var encoding = System.Console.OutputEncoding;
        if (isRedirected || encoding is UTF8Encoding)
        {
            encoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
        }

        return new StreamWriter(stream, encoding) { AutoFlush = true };
    }
}
