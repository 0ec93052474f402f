using System.Text.Json;

namespace Narp.Console;

/// <summary>results.json.</summary>
internal static class ResultsJson
{
    public const string FileName = "results.json";
    public const int FormatVersion = 1;

    public static void Write(Stream stream, PreparedStudy study, Results results, string[] files)
    {
        using var json = new Utf8JsonWriter(stream, new JsonWriterOptions { Indented = true, NewLine = "\n" });
        json.WriteStartObject();
        json.WriteNumber("formatVersion", FormatVersion);
        json.WriteNumber("years", results.Years);
        json.WriteBoolean("converged", results.Converged);
        json.WriteNumber("seed", study.Plan.Settings.Seed);
        json.WritePropertyName("pool");
        WritePlace(json, results.Pool);
        json.WriteStartArray("areas");
        foreach (var area in results.Areas)
        {
            WritePlace(json, area);
        }

        json.WriteEndArray();
        json.WriteStartArray("files");
        Array.ForEach(files, json.WriteStringValue);
        json.WriteEndArray();
        json.WriteEndObject();
    }

    private static void WritePlace(Utf8JsonWriter json, Indices place)
    {
        json.WriteStartObject();
        json.WriteString("name", place.Name);
        foreach (var (name, estimate) in new[] { ("hlole", place.Hlole), ("lole", place.Lole), ("eue", place.Eue) })
        {
            json.WriteStartObject(name);
            json.WriteNumber("mean", estimate.Mean);
            json.WriteNumber("stderr", estimate.StandardError);
            json.WriteEndObject();
        }

        json.WriteEndObject();
    }
}
