namespace Narp.Core;

/// <summary>The fields of a snapshot that say which run it is of. An option that is absent has its usual value.</summary>
internal static class SnapshotHeader
{
    private const string HashPrefix = "hash.";

    public static void Write(FieldWriter fields, Snapshot snapshot)
    {
        fields.Text("resultsVersion", snapshot.ResultsVersion);
        fields.Text("finished", snapshot.IsFinished);
        fields.Text("yearsDone", snapshot.Years);
        fields.Text("study.relative", snapshot.StudyPaths.Relative);
        fields.Text("study.full", snapshot.StudyPaths.Full);
        WriteRequest(fields, snapshot.Request);
        WriteOverrides(fields, snapshot.Request.Overrides);
        foreach (var (part, hash) in snapshot.Fingerprint)
        {
            fields.Text(HashPrefix + part, hash);
        }
    }

    public static Snapshot Read(SnapshotFields fields)
    {
        var paths = (fields.Text("study.relative") ?? "", fields.Text("study.full") ?? "");
        var hashes = fields.Keys.Where(key => key.StartsWith(HashPrefix, StringComparison.Ordinal));
        return new Snapshot(
            ReadRequest(fields),
            paths,
            fields.Value<bool>("finished") ?? false,
            fields.Value<int>("yearsDone") ?? 0
        )
        {
            ResultsVersion = fields.Value<int>("resultsVersion") ?? 0,
            Fingerprint = [.. hashes.Select(key => (key[HashPrefix.Length..], fields.Value<ulong>(key) ?? 0))],
            Fields = fields,
        };
    }

    private static void WriteRequest(FieldWriter fields, RunRequest request)
    {
        fields.Text("part.number", request.Part?.Number);
        fields.Text("part.count", request.Part?.Count);
        fields.Text("part.totalYears", request.Part?.TotalYears);
        fields.Text("events", request.ListsEvents);
        fields.Text("series", request.Series);
        fields.Text("samples", request.Samples);
        fields.Text("standard", request.StandardDays);
        fields.Text("alpha", request.Alpha);
    }

    private static RunRequest ReadRequest(SnapshotFields fields) =>
        new(ReadOverrides(fields))
        {
            Part = fields.Value<int>("part.number") is int number
                ? new Part(number, fields.Value<int>("part.count") ?? 0, fields.Value<int>("part.totalYears") ?? 0)
                : null,
            ListsEvents = fields.Value<bool>("events") ?? false,
            Series = fields.Word<Quantities>("series") ?? Quantities.None,
            Samples = fields.Word<Quantities>("samples") ?? Quantities.None,
            StandardDays = fields.Value<double>("standard") ?? Verdict.UsualStandardDays,
            Alpha = fields.Value<double>("alpha") ?? TailIndices.UsualAlpha,
        };

    private static void WriteOverrides(FieldWriter fields, Overrides overrides)
    {
        fields.Text("seed", overrides.Seed);
        fields.Text("years", overrides.Years);
        fields.Text("max-years", overrides.MaxYears);
        fields.Text("cvt", overrides.Tolerance);
        fields.Text("rules", overrides.Rules);
        fields.Text("method", overrides.Method);
        fields.Text("network", overrides.Network);
        fields.Text("solver", overrides.Solver);
        fields.Text("loss-sharing", overrides.SharesLoss);
    }

    private static Overrides ReadOverrides(SnapshotFields fields) =>
        new()
        {
            Seed = fields.Value<int>("seed"),
            Years = fields.Value<int>("years"),
            MaxYears = fields.Value<int>("max-years"),
            Tolerance = fields.Value<double>("cvt"),
            Rules = fields.Word<Rules>("rules"),
            Method = fields.Word<Method>("method"),
            Network = fields.Word<NetworkModel>("network"),
            Solver = fields.Word<Solver>("solver"),
            SharesLoss = fields.Value<bool>("loss-sharing"),
        };
}
