using System.Text;
using CsvHelper;

namespace Narp.Input.Text;

/// <summary>Writes each table as a new CSV file, in UTF-8 without a byte-order mark.</summary>
/// <param name="quotesAllNames">Whether to quote every name, as the Fortran does, or only unsafe ones.</param>
internal sealed class CsvSink(string folder, bool quotesAllNames) : ITableSink
{
    public void Write(string name, IEnumerable<object?[]> records)
    {
        string path = Path.Combine(folder, name + TableFiles.CsvExtension);
        var encoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
        using var csv = new CsvWriter(new StreamWriter(path, append: false, encoding), CultureInfo.InvariantCulture);
        foreach (object?[] record in records)
        {
            foreach (object? cell in record)
            {
                csv.WriteField(TextOf(cell));
            }

            csv.NextRecord();
        }
    }

    // A name that starts with a letter is safe from being run as a formula, or read as a number.
    private string TextOf(object? cell) =>
        cell switch
        {
            null => "",
            double number => Numbers.Write(number),
            DateTime time => time.ToString(time.Second == 0 ? "yyyy-MM-dd HH:mm" : "s", CultureInfo.InvariantCulture),
            UserText { Text: [var first, ..] text } when char.IsLetter(first) && !quotesAllNames => text,
            UserText name => Names.InQuotes(name.Text),
            _ => (string)cell,
        };
}
