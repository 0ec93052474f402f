using System.Text.Json;

namespace Narp.Console.Reports.Json;

/// <summary>Writes JSON without reflection. It escapes &lt;, &gt; and &amp;, so its output is safe inside a page too.</summary>
internal sealed class JsonWriter(Utf8JsonWriter writer)
{
    public static byte[] Document(bool indented, Action<JsonWriter> write)
    {
        var buffer = new System.Buffers.ArrayBufferWriter<byte>(1 << 15);
        using (var writer = new Utf8JsonWriter(buffer, new JsonWriterOptions { Indented = indented, NewLine = "\n" }))
        {
            writer.WriteStartObject();
            write(new JsonWriter(writer));
            writer.WriteEndObject();
        }

        return [.. buffer.WrittenSpan, (byte)'\n'];
    }

    public JsonWriter Add(string key, double? value)
    {
        writer.WritePropertyName(key);
        if (value is double number)
        {
            writer.WriteNumberValue(number + 0.0);
        }
        else
        {
            writer.WriteNullValue();
        }

        return this;
    }

    public JsonWriter Add(string key, string value)
    {
        writer.WriteString(key, value);
        return this;
    }

    public JsonWriter Add(string key, bool value)
    {
        writer.WriteBoolean(key, value);
        return this;
    }

    public JsonWriter Add(string key, Estimate estimate, double highest = double.MaxValue) =>
        Add(key, () =>
            Add("mean", estimate.Mean)
                .Add("stderr", estimate.StandardError)
                .Add("lower", estimate.Lower)
                .Add("upper", Math.Min(highest, estimate.Upper))
        );

    public JsonWriter Add(string key, Action members)
    {
        writer.WriteStartObject(key);
        members();
        writer.WriteEndObject();
        return this;
    }

    /// <summary>Numbers for a chart, to single precision.</summary>
    public JsonWriter Add(string key, IEnumerable<double> values) =>
        Array(key, values, value => writer.WriteNumberValue((float)value));

    public JsonWriter Add(string key, IEnumerable<string> values) => Array(key, values, writer.WriteStringValue);

    public JsonWriter Add<T>(string key, IEnumerable<T> items, Action<T> members) => Array(key, items, item =>
        {
            writer.WriteStartObject();
            members(item);
            writer.WriteEndObject();
        });

    private JsonWriter Array<T>(string key, IEnumerable<T> items, Action<T> write)
    {
        writer.WriteStartArray(key);
        foreach (var item in items)
        {
            write(item);
        }

        writer.WriteEndArray();
        return this;
    }
}
