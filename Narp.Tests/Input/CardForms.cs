using System.Text.RegularExpressions;

namespace Narp.Tests.Input;

/// <summary>The ways in which people save a card. Each turns the cells of a clean one into a file's text.</summary>
internal static class CardForms
{
    public static readonly Dictionary<string, Func<string[][], string>> All = new()
    {
        ["semicolons with decimal commas"] = rows => Join(rows, ';', WithSemicolonsAndDecimalCommas),
        ["semicolons with lists as they were"] = rows => Join(rows, ';', WithDecimalComma),
        ["tabs"] = rows => Join(rows, '\t', cell => cell),
        ["lower case"] = rows => Join(rows, ',', cell => cell.StartsWith('\'') ? cell : cell.ToLowerInvariant()),
        ["no quotes"] = rows => Join(rows, ',', cell => cell.Trim('\'')),
        ["opening quote eaten"] = rows => Join(rows, ',', cell => cell.TrimStart('\'')),
        ["spaces"] = rows => Join(rows, ',', cell => $"  {cell} "),
        ["reversed columns"] = rows => Join(rows.Select(row => row.Reverse())),
        ["reversed rows"] = rows => Join([rows[0], .. rows[1..].Reverse()]),
        ["extra columns"] = rows => Join(rows.Select(WithExtraColumns)),
        ["title and empty rows"] = WithTitleAndEmptyRows,
        ["thousands"] = rows => Join(rows, ',', cell => WithThousands(cell, ',')),
        ["thousands by points"] = rows => Join(rows, ';', cell => WithThousands(WithDecimalComma(cell), '.')),
        ["percentages"] = rows => Join(rows, ',', AsPercentage),
        ["lists in columns"] = rows => string.Concat(rows.Select(row => string.Join(',', row) + "\n")),
    };

    /// <summary>The cells of a line of a clean card, in which only lists are quoted.</summary>
    public static string[] Split(string line) =>
        [.. Regex.Matches(line, "\"[^\"]*\"|[^,]+").Select(cell => cell.Value.Trim('"'))];

    private static string Join(IEnumerable<IEnumerable<string>> rows) => Join(rows, ',', cell => cell);

    private static string Join(IEnumerable<IEnumerable<string>> rows, char delimiter, Func<string, string> change)
    {
        string Quote(string cell) => cell.Contains(delimiter, StringComparison.Ordinal) ? $"\"{cell}\"" : cell;

        return string.Concat(rows.Select(row => string.Join(delimiter, row.Select(change).Select(Quote)) + "\n"));
    }

    private static string WithSemicolonsAndDecimalCommas(string cell) => cell.Replace(',', ';').Replace('.', ',');

    /// <summary>Leaves a list as it is.</summary>
    private static string WithDecimalComma(string cell) =>
        cell.Contains(',', StringComparison.Ordinal) ? cell : cell.Replace('.', ',');

    private static string WithThousands(string cell, char separator) =>
        Regex.Replace(cell, @"^(\d{1,3})(\d{3})$", $"$1{separator}$2");

    private static string AsPercentage(string cell)
    {
        if (!Regex.IsMatch(cell, @"^0\.\d+$"))
        {
            return cell;
        }

        return Invariant($"{100 * decimal.Parse(cell, CultureInfo.InvariantCulture):0.##}%");
    }

    private static string[] WithExtraColumns(string[] row, int index) =>
        index == 0 ? ["Checked", .. row, "Notes"] : ["7", .. row, "a, b"];

    private static string WithTitleAndEmptyRows(string[][] rows) =>
        "Exported table, winter case\r\n,,,\r\n" + Join(rows).Replace("\n", "\r\n\r\n,,\r\n", StringComparison.Ordinal);
}
