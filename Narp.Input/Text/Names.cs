using System.Text;

namespace Narp.Input.Text;

/// <summary>A set of names that ignores letter case and remembers how each was first spelled.</summary>
internal sealed class Names
{
    private readonly Dictionary<string, string> spellings = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>Removes the quotes around a name. A spreadsheet often drops the opening quote.</summary>
    public static string Unquote(string text) =>
        text.Trim().Trim('\'', '"', '\u2018', '\u2019', '\u201C', '\u201D').Trim().Normalize(NormalizationForm.FormC);

    /// <summary>Adds single quotes, as the Fortran does. They also keep a name from being a formula.</summary>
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

    /// <summary>A heading's words, in capitals. HourEnding counts as two words.</summary>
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
