using System.Text;
using CsvHelper;

namespace Narp.Input.Text;

/// <summary>A new CSV file, in UTF-8 without a mark.</summary>
internal sealed class CsvOutput(string path) : IDisposable
{
    private readonly CsvWriter csv = new(
        new StreamWriter(path, append: false, new UTF8Encoding(encoderShouldEmitUTF8Identifier: false)),
        CultureInfo.InvariantCulture
    );

    public void WriteRecord(IEnumerable<string> cells)
    {
        foreach (string cell in cells)
        {
            csv.WriteField(cell);
        }

        csv.NextRecord();
    }

    public void Dispose() => csv.Dispose();
}
