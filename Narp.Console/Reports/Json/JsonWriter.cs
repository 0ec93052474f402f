using System.Buffers;
using System.Text.Json;

namespace Narp.Console.Reports.Json;

/// <summary>
/// Writes the members of a JSON object. It escapes &lt;, &gt; and &amp;, so its output is safe inside a page too. A
/// generated serializer would need more code: keys known only at run time, -0 and single precision all need converters.
/// </summary>
internal sealed class JsonWriter(Utf8JsonWriter writer)
{
    private const int InitialBytes = 1 << 15;

    public static byte[] Document(bool indented, Action<JsonWriter> addMembers)
    {
        var buffer = new ArrayBufferWriter<byte>(InitialBytes);
        using (var writer = new Utf8JsonWriter(buffer, new JsonWriterOptions { Indented = indented, NewLine = "\n" }))
        {
            writer.WriteStartObject();
            addMembers(new JsonWriter(writer));
            writer.WriteEndObject();
        }

        return [.. buffer.WrittenSpan, (byte)'\n'];
    }

    public void Add(string key, string? value) => writer.WriteString(key, value);

    public void Add(string key, bool value) => writer.WriteBoolean(key, value);

    public void Add(string key, double? value)
    {
        if (value is double number)
        {
            // Adding 0 turns -0 into 0.
            writer.WriteNumber(key, number + 0.0);
        }
        else
        {
            writer.WriteNull(key);
        }
    }

    /// <param name="highest">The upper end of the interval is cut to this.</param>
    public void Add(string key, Estimate estimate, double highest = double.MaxValue)
    {
        writer.WriteStartObject(key);
        Add("mean", estimate.Mean);
        Add("stderr", estimate.StandardError);
        Add("lower", estimate.Lower);
        Add("upper", Math.Min(highest, estimate.Upper));
        writer.WriteEndObject();
    }

    public void AddObject(string key, Action addMembers)
    {
        writer.WriteStartObject(key);
        addMembers();
        writer.WriteEndObject();
    }

    public void AddObjects<T>(string key, IEnumerable<T> items, Action<T> addMembers)
    {
        writer.WriteStartArray(key);
        foreach (var item in items)
        {
            writer.WriteStartObject();
            addMembers(item);
            writer.WriteEndObject();
        }

        writer.WriteEndArray();
    }

    public void AddTexts(string key, IEnumerable<string> texts)
    {
        writer.WriteStartArray(key);
        foreach (string text in texts)
        {
            writer.WriteStringValue(text);
        }

        writer.WriteEndArray();
    }

    /// <summary>In single precision, which is enough to draw and keeps the page small.</summary>
    public void AddChartNumbers(string key, IEnumerable<double> numbers)
    {
        writer.WriteStartArray(key);
        foreach (double number in numbers)
        {
            writer.WriteNumberValue((float)number);
        }

        writer.WriteEndArray();
    }
}
