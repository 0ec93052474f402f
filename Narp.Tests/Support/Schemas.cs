using System.Collections.Concurrent;
using System.Text.Json;
using Json.Schema;

namespace Narp.Tests.Support;

/// <summary>The manual's schemas of the JSON results.</summary>
internal static class Schemas
{
    // The library keeps each schema that it has read, and refuses to read one twice.
    private static readonly ConcurrentDictionary<string, Lazy<JsonSchema>> Known = [];

    /// <summary>Reads a result, and holds it to the schema of its name.</summary>
    public static JsonElement Checked(string folder, string name)
    {
        string path = Path.Combine(Repository.Root, "docs", $"{name}.schema.json");
        var schema = Known.GetOrAdd(name, new Lazy<JsonSchema>(() => JsonSchema.FromFile(path))).Value;
        var json = Cli.Json(folder, $"{name}.json");
        var evaluation = schema.Evaluate(json, new EvaluationOptions { OutputFormat = OutputFormat.List });
        var errors = evaluation.Details?.SelectMany(detail =>
            (detail.Errors ?? []).Select(error => $"{detail.InstanceLocation}: {error.Value}")
        );
        Assert.That(evaluation.IsValid, string.Join('\n', errors ?? []));
        Assert.That(schema.Evaluate(JsonElement.Parse("""{ "formatVersion": 1 }""")).IsValid, Is.False);
        return json;
    }
}
