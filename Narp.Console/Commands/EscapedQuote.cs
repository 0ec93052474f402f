namespace Narp.Console.Commands;

/// <summary>
/// On Windows a backslash before a closing quotation mark keeps that mark from closing. So "C:\inputs\" --years 3
/// arrives as the one argument C:\inputs" --years 3.
/// </summary>
internal static class EscapedQuote
{
    public static void Refuse(string[] arguments)
    {
        foreach (string argument in arguments)
        {
            if (PathBeforeQuote(argument) is { } path)
            {
                throw new StudyException(
                    $"The argument '{argument}' has a quotation mark in it. "
                        + "On Windows, \\\" does not end a quoted path, "
                        + $"and what follows becomes part of it. Leave out the last backslash: \"{path}\"."
                );
            }
        }
    }

    private static string? PathBeforeQuote(string argument)
    {
        int quote = (argument + " ").IndexOf("\" ", StringComparison.Ordinal);
        if (quote <= 0 || argument.IndexOf('"', StringComparison.Ordinal) < quote || Path.Exists(argument))
        {
            return null;
        }

        // Outside Windows a name may have a quotation mark, so refuse only what looks like a path.
        string path = argument[..quote];
        bool isPath =
            OperatingSystem.IsWindows() || path.Contains('\\', StringComparison.Ordinal) || Directory.Exists(path);
        return isPath ? path : null;
    }
}
