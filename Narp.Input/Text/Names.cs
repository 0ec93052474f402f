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
    public static string Key(string heading) => string.Concat(heading.Where(char.IsLetterOrDigit)).ToUpperInvariant();

    /// <summary>Returns the first spelling of the name, so that a repeat in another case shows as a repeat.</summary>
    public string Declare(string name) => spellings.TryAdd(name, name) ? name : spellings[name];

    public string Resolve(string name) => spellings.GetValueOrDefault(name, name);
}
