namespace Narp.Core.Model;

/// <summary>Turns curves of outage rate by temperature into the rates of devices in each step.</summary>
internal static class OutageCurves
{
    /// <summary>Whether a device follows its category's curve. Its own outage rate profile takes precedence.</summary>
    public static bool Follows(Device device, Study study) =>
        device.OutageRateProfile is null && study.OutageCurves.Any(point => IsOf(point, device.Category));

    public static bool IsOf(OutagePoint point, string category) =>
        point.Category.Equals(category, StringComparison.OrdinalIgnoreCase);

    /// <summary>
    /// A copy of the study with the curves turned into outage rate profiles. A device with a profile gets the profile's
    /// mean as its FOR, and keeps the profile only if it varies.
    /// </summary>
    public static Study Applied(Study study)
    {
        if (!study.HasOutageProfiles)
        {
            return study;
        }

        Dictionary<(string Category, string Area), Series> made = [];
        Series ProfileOf(Device device)
        {
            var key = (device.Category, device.Area);
            if (!made.TryGetValue(key, out var profile))
            {
                OutagePoint[] curve = [.. study.OutageCurves.Where(point => IsOf(point, device.Category))];
                var temperature = study.Areas.First(area => area.Name == device.Area).TemperatureCelsius!;
                profile = temperature.Select(celsius => RateAt(curve, celsius));
                made.Add(key, profile);
            }

            return profile;
        }

        Dictionary<Series, double> means = [];
        Device Resolved(Device device) =>
            WithRates(device, Follows(device, study) ? ProfileOf(device) : device.OutageRateProfile, means);

        var applied = study with { OutageCurves = [] };
        foreach (var list in ResourceList.All)
        {
            applied = list.Set(applied, list.Get(study).Select(Resolved));
        }

        return applied;
    }

    private static Device WithRates(Device device, Series? profile, Dictionary<Series, double> means)
    {
        if (profile is null)
        {
            return device;
        }

        if (!means.TryGetValue(profile, out double mean))
        {
            mean = profile.Values.ToArray().Average();
            means.Add(profile, mean);
        }

        return device with
        {
            ForcedOutageRate = mean,
            OutageRateProfile = profile.Varies ? profile : null,
            Durations = device.Durations is { } durations ? durations with { FailuresPerHour = null } : null,
        };
    }

    private static double RateAt(OutagePoint[] curve, double celsius)
    {
        int next = 0;
        while (next < curve.Length && curve[next].TemperatureCelsius <= celsius)
        {
            next++;
        }

        if (next == 0 || next == curve.Length)
        {
            return curve[Math.Max(0, next - 1)].OutageRate;
        }

        var (colder, warmer) = (curve[next - 1], curve[next]);
        double share = (celsius - colder.TemperatureCelsius) / (warmer.TemperatureCelsius - colder.TemperatureCelsius);
        return colder.OutageRate + (share * (warmer.OutageRate - colder.OutageRate));
    }
}
