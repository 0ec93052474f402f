using Narp.Input.SeriesFiles;
using Narp.Input.Tables;
using Narp.Input.Text;

namespace Narp.Input.Loads;

/// <summary>Reads each profile when a cell first names it, so that columns which nothing uses may hold anything.</summary>
internal sealed class ProfileLibrary(SeriesFinder finder, Frame frame, TimeHints hints, Findings findings)
{
    public const string Name = "profiles";

    private static readonly string[] ValueWords =
    [
        "ELECTRICITY",
        "VALUE",
        "OUTPUT",
        "FACTOR",
        "MW",
        "POWER",
        "GENERATION",
    ];

    private readonly Pairing pairing = new(frame, findings);
    private readonly Dictionary<string, Series?> profiles = new(StringComparer.OrdinalIgnoreCase);

    public List<SeriesOrigin> Origins { get; } = [];

    /// <summary>Whether a table was refused. A name that is not found is then not reported too.</summary>
    public bool HasFailed { get; private set; }

    /// <summary>Null if there is none of this name.</summary>
    public Series? Find(string name)
    {
        if (!profiles.TryGetValue(name, out var profile))
        {
            profile = Guarded(() => Read(name));
            profiles.Add(name, profile);
        }

        return profile;
    }

    /// <summary>A number names a profile only where a column of the main table has it as its heading.</summary>
    public Series? FindNumbered(string name) =>
        Guarded(() => finder.Main)?.HasHeading(name) == true ? Find(name) : null;

    /// <summary>A unit whose profile was forgotten counts as firm capacity.</summary>
    public void WarnOfUnused()
    {
        const string Advice = "Name it in a unit's PROFILE column, or in another cell.";

        if (finder.HasMain && Origins.Count == 0 && !HasFailed)
        {
            findings.WarnSeriously(
                finder.Origin!.Value,
                $"no cell names any of its profiles, so it is not used. {Advice}"
            );
        }

        foreach (var file in HasFailed ? [] : finder.UnusedFiles)
        {
            findings.Warn(file, $"no cell names a profile of this file, so it is not used. {Advice}");
        }
    }

    private T? Guarded<T>(Func<T?> read)
        where T : class
    {
        if (HasFailed)
        {
            return null;
        }

        HasFailed = true;
        return findings.Try(() =>
        {
            var result = read();
            HasFailed = false;
            return result;
        });
    }

    private Series? Read(string name)
    {
        if (finder.Find(new SeriesQuery(name, hints) { ValueWords = ValueWords }) is not { } series)
        {
            return null;
        }

        double[] values = pairing.ValuesOf(series);
        var profile = Series.Adopt(values);
        Origins.Add(series.OriginOf(name, profile) with { IsProfile = true });
        if (frame.IsDated && series.Track.IsDated && Daylight.MisplacedNoon(values, frame) is int hour)
        {
            findings.WarnSeriously(
                series.Track.Grid.PlaceOfHeading(series.Column),
                $"profile '{name}' is 0 for the same hours of every day, as sunshine is, but it centres on {hour:00}:00.",
                $"If it is solar, its times or the load's are in another zone than narp takes: see `narp check`."
            );
        }

        return profile;
    }
}
