namespace Narp.Console.Platform;

/// <summary>Quotes words so that a shell takes them as they are.</summary>
internal static class Shell
{
    /// <summary>For a POSIX shell.</summary>
    public static string Quote(string word) =>
        IsPlain(word) ? word : $"'{word.Replace("'", @"'\''", StringComparison.Ordinal)}'";

    /// <summary>For the shell of this machine.</summary>
    public static string QuoteForUser(string word)
    {
        if (!OperatingSystem.IsWindows() || IsPlain(word))
        {
            return Quote(word);
        }

        // A backslash at the end would keep the quotation mark from closing, unless it is doubled.
        return word.EndsWith('\\') ? $"\"{word}\\\"" : $"\"{word}\"";
    }

    private static bool IsPlain(string word) => word.Length > 0 && word.All(IsPlain);

    private static bool IsPlain(char letter) =>
        char.IsAsciiLetterOrDigit(letter) || "_-./=:,+".Contains(letter, StringComparison.Ordinal);
}
