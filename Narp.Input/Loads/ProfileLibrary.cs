using Narp.Input.SeriesFiles;
using Narp.Input.Tables;
using Narp.Input.Text;

namespace Narp.Input.Loads;

/// <summary>Reads each profile when a cell first names it, so that unused columns may hold anything.</summary>
internal sealed class ProfileLibrary(SeriesFinder finder, Frame frame, TimeHints hints, Findings findings)
{
    public const string Name = "profiles";

    private const double SpikeRatio = 20;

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
    private readonly List<SeriesOrigin> borrowed = [];
    private readonly Dictionary<Series, SeriesOrigin> originOf = [];

    /// <summary>The origins of the profiles that it read itself, and did not take from the fallback.</summary>
    public List<SeriesOrigin> Origins { get; } = [];

    public IEnumerable<SeriesOrigin> AllOrigins => Origins.Concat(borrowed);

    /// <summary>The library for profiles that its own tables lack: a scenario falls back on its study's.</summary>
    public ProfileLibrary? Fallback { get; init; }

    /// <summary>Whether a table was refused. Names that are then not found are not reported as well.</summary>
    public bool HasFailed { get; private set; }

    /// <summary>Null if there is none of this name.</summary>
    public Series? Find(string name)
    {
        if (!profiles.TryGetValue(name, out var profile))
        {
            profile = Guarded(() => Read(name)) ?? Borrow(name);
            profiles.Add(name, profile);
        }

        return profile;
    }

    public bool HasPercentages(Series profile) =>
        originOf.TryGetValue(profile, out var origin) && origin.HasPercentages;

    /// <summary>A number names a profile only where a column of the main table has it as its heading.</summary>
    public Series? FindNumbered(string name) => HasHeading(name) ? Find(name) : null;

    /// <summary>Warns of unused profiles, since a unit whose profile was forgotten is firm capacity.</summary>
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

    /// <summary>
    /// The step of an isolated peak, or null. The profile must have many positive values, and all but a few of them
    /// must be far below the peak.
    /// </summary>
    private static int? LoneSpike(double[] values)
    {
        const int MostSpikes = 3;
        const int FewestOthers = 100;

        double highest = values.Max();
        int highCount = 0;
        int lowCount = 0;
        for (int step = 0; step < values.Length && highCount <= MostSpikes; step++)
        {
            highCount += SpikeRatio * values[step] >= highest ? 1 : 0;
            lowCount += values[step] > 0 ? 1 : 0;
        }

        return highCount <= MostSpikes && lowCount >= FewestOthers ? Array.IndexOf(values, highest) : null;
    }

    private bool HasHeading(string name) =>
        Guarded(() => finder.Main)?.HasHeading(name) == true || Fallback?.HasHeading(name) == true;

    private Series? Borrow(string name)
    {
        if (HasFailed || Fallback?.Find(name) is not { } profile)
        {
            return null;
        }

        originOf[profile] = Fallback.originOf[profile];
        borrowed.Add(originOf[profile]);
        return profile;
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
        Origins.Add(
            pairing.OriginOf(name, series, profile) with
            {
                IsProfile = true,
                HasPercentages = series.Column.HasPercentages,
            }
        );
        originOf[profile] = Origins[^1];
        WarnOfOddities(name, series, values);
        return profile;
    }

    private void WarnOfOddities(string name, FoundSeries series, double[] values)
    {
        if (SeriesUnits.OtherThanMw(series) is { } unit)
        {
            findings.WarnSeriously(
                series.Track.Grid.PlaceOfHeading(series.Column),
                $"the table says {unit}, but profile '{name}' is taken as MW, or as a share.",
                $"Convert it if it is neither."
            );
        }

        if (LoneSpike(values) is int step)
        {
            findings.Warn(
                pairing.PlaceOf(series, step),
                $"profile '{name}' reaches {values[step]} here, over {SpikeRatio} times nearly all its other values."
            );
        }

        if (frame.IsDated && series.Track.IsDated && Daylight.MisplacedNoon(values, frame) is int hour)
        {
            findings.WarnSeriously(
                series.Track.Grid.PlaceOfHeading(series.Column),
                $"profile '{name}' is 0 for the same hours of every day,",
                $"as sunshine is, but it centres on {hour:00}:00.",
                $"If it is solar, its times or the load's are in another zone than narp takes: see `narp check`."
            );
        }
    }
}
