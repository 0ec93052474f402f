using Narp.Input.Text;

namespace Narp.Input.SeriesFiles;

/// <summary>The message for a cell that cannot be read as a time.</summary>
internal static class TimeComplaint
{
    public const string Example = "2030-01-31 13:00";

    public static string Of(string text, string example = Example)
    {
        if (SheetCells.IsError(text))
        {
            return SheetCells.Complaint(text);
        }

        return text.Length == 0
            ? $"the time is missing. Give one such as {example}, or remove the row."
            : $"{Findings.Quote(text)} cannot be read as a time. Give one such as {example}, or remove the row.";
    }
}
