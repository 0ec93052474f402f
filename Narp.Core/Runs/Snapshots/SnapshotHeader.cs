using Narp.Core.Model.Options;

namespace Narp.Core.Runs.Snapshots;

/// <summary>The snapshot fields that identify its run. A setting that is absent takes the study's value.</summary>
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
        fields.Text("part.number", snapshot.Part?.Number);
        fields.Text("part.count", snapshot.Part?.Count);
        fields.Text("part.totalYears", snapshot.Part?.TotalYears);
        foreach (var (setting, value) in snapshot.Overrides.Given)
        {
            fields.Text(setting.Option!.Name, SettingValues.Store(value));
        }

        foreach (var (part, hash) in snapshot.Fingerprint.Parts)
        {
            fields.Text(HashPrefix + part, hash);
        }
    }

    public static Snapshot Read(SnapshotFields fields) =>
        new(ReadOverrides(fields), ReadFingerprint(fields))
        {
            ResultsVersion = fields.Value<int>("resultsVersion") ?? 0,
            IsFinished = fields.Value<bool>("finished") ?? false,
            Years = fields.Value<int>("yearsDone") ?? 0,
            StudyPaths = new StudyPaths(fields.Text("study.relative") ?? "", fields.Text("study.full") ?? ""),
            Part = ReadPart(fields),
            Fields = fields,
        };

    private static Part? ReadPart(SnapshotFields fields)
    {
        if (fields.Value<int>("part.number") is not int number)
        {
            return null;
        }

        return new Part(number, fields.Value<int>("part.count") ?? 0, fields.Value<int>("part.totalYears") ?? 0);
    }

    private static Fingerprint ReadFingerprint(SnapshotFields fields)
    {
        var keys = fields.Keys.Where(key => key.StartsWith(HashPrefix, StringComparison.Ordinal));
        var parts = keys.Select(key => new PartHash(key[HashPrefix.Length..], fields.Value<ulong>(key) ?? 0));
        return new Fingerprint([.. parts]);
    }

    private static SettingOverrides ReadOverrides(SnapshotFields fields)
    {
        var overrides = SettingOverrides.None;
        foreach (var setting in Setting.Options)
        {
            if (fields.Text(setting.Option!.Name) is { } text)
            {
                object? value = setting.Values.Restore(text);
                SnapshotFields.Require(value is not null);
                overrides = overrides.WithParsed(setting, value);
            }
        }

        return overrides;
    }
}
