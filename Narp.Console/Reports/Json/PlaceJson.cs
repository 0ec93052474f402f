namespace Narp.Console.Reports.Json;

/// <summary>The indices of an area or of the pool, as every JSON result has them.</summary>
internal static class PlaceJson
{
    public static void Write(JsonWriter json, Indices place) => Write(json, place.Name, place.All, place.Emergency);

    public static void Write(
        JsonWriter json,
        string name,
        IEnumerable<IndexValue> indices,
        IEnumerable<EmergencyUse> emergency
    )
    {
        static string GroupOf(IndexValue value) => value.Index.Key.Split('.') is [string group, _] ? group : "";

        json.Add("name", name);
        foreach (var group in indices.GroupBy(GroupOf))
        {
            if (group.Key.Length == 0)
            {
                WriteIndices(json, group);
            }
            else
            {
                json.AddObject(group.Key, () => WriteIndices(json, group));
            }
        }

        json.AddObjects("emergency", emergency, use => WriteEmergencyUse(json, use));
    }

    private static void WriteIndices(JsonWriter json, IEnumerable<IndexValue> values)
    {
        foreach (var value in values)
        {
            string key = value.Index.Key.Split('.')[^1];
            if (value.Index.IsEstimate)
            {
                json.Add(key, value.Value, value.Upper);
            }
            else
            {
                json.Add(key, value.Value.Mean);
            }
        }
    }

    private static void WriteEmergencyUse(JsonWriter json, EmergencyUse use)
    {
        json.Add("name", use.Name);
        json.Add("days", use.Days);
        json.Add("hours", use.Hours);
        json.Add("mwh", use.Mwh);
    }
}
