using System.Text;

namespace Narp.Input.Text;

/// <summary>Finds names that are referred to in another letter case.</summary>
internal sealed class Names
{
    private readonly Dictionary<string, string> spellings = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>Without the quotes around it. A spreadsheet often eats the opening one.</summary>
    public static string Unquote(string text) =>
        text.Trim().Trim('\'', '"', '\u2018', '\u2019', '\u201C', '\u201D').Trim().Normalize(NormalizationForm.FormC);

    /// <summary>In single quotes, as the Fortran has them, which also keeps a name from being a formula.</summary>
    public static string InQuotes(string name) => $"'{name}'";

    /// <summary>A heading reduced to its letters and digits, in capitals.</summary>
    public static string Key(string heading)
    {
        var key = new StringBuilder(heading.Length);
        foreach (char letter in heading)
        {
            if (char.IsLetterOrDigit(letter))
            {
                key.Append(char.ToUpperInvariant(letter));
            }
        }

        return key.ToString();
    }

    /// <summary>
    /// The words of a heading, in capitals. A capital after a small letter starts one, as in HourEnding.
    /// </summary>
    public static string[] Words(string heading)
    {
        var spaced = new StringBuilder();
        char previous = ' ';
        foreach (char letter in heading)
        {
            if (char.IsUpper(letter) && char.IsLower(previous))
            {
                spaced.Append(' ');
            }

            spaced.Append(char.IsLetter(letter) ? char.ToUpperInvariant(letter) : ' ');
            previous = letter;
        }

        return spaced.ToString().Split(' ', StringSplitOptions.RemoveEmptyEntries);
    }

    public static bool AreSame(string name, string other) => name.Equals(other, StringComparison.OrdinalIgnoreCase);

    /// <summary>Returns the first spelling of the name, so that a repeat in another case shows as a repeat.</summary>
    public string Declare(string name) => spellings.TryAdd(name, name) ? name : spellings[name];

    public bool Has(string name) => spellings.ContainsKey(name);

    public string Resolve(string name) => spellings.GetValueOrDefault(name, name);
}
