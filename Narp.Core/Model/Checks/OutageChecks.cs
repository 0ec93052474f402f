namespace Narp.Core.Model.Checks;

/// <summary>Checks outage rates that follow a profile or the temperature.</summary>
internal static class OutageChecks
{
    /// <summary>Real temperatures lie within plus or minus this; one given in kelvin does not.</summary>
    public const double ExtremeCelsius = 100;

    /// <summary>
    /// The highest FOR + DFOR for a unit with durations. Its derated and out states share one repair probability, so
    /// above this the Markov chain cannot match every FOR profile.
    /// </summary>
    private const double HighestWithDerating = 0.5;

    private const double RateRoundOff = 1e-9;

    public static void CheckCurves(StudyChecker checker)
    {
        var categories = checker
            .Study.Devices.Select(device => device.Category)
            .ToHashSet(StringComparer.OrdinalIgnoreCase);
        Dictionary<string, double> lastCelsius = new(StringComparer.OrdinalIgnoreCase);
        foreach (var (index, point) in checker.Study.OutageCurves.Index())
        {
            var check = checker.Item(nameof(Study.OutageCurves), index, $"outage curve of '{point.Category}'");
            bool isFirst = !lastCelsius.TryGetValue(point.Category, out double celsius);
            check.That(
                !isFirst || (point.Category.Length > 0 && categories.Contains(point.Category)),
                nameof(point.Category),
                $"nothing has this category. Correct it, or give it to units as their CATEGORY."
            );
            check.Range(point.TemperatureCelsius, nameof(point.TemperatureCelsius), -ExtremeCelsius, ExtremeCelsius);
            check.That(
                isFirst || !(point.TemperatureCelsius <= celsius),
                nameof(point.TemperatureCelsius),
                $"{point.TemperatureCelsius} follows {celsius}. List a curve's points from cold to warm, each once."
            );
            check.Range(point.OutageRate, nameof(point.OutageRate), 0, 1);
            lastCelsius[point.Category] = point.TemperatureCelsius;
        }
    }

    public static void CheckDevice(ItemCheck check, Device device, Study study)
    {
        const string Field = nameof(device.ForcedOutageRate);
        check.Range(device.OutageRateProfile, Field, 0, 1);
        check.That(
            device.OutageRateProfile is null || device.Durations?.FailuresPerHour is null,
            Field,
            $"its FOR names a profile, and it has a time to failure too. Keep one of them."
        );
        if (OutageCurves.Follows(device, study))
        {
            bool lacksTemperature = study.Areas.Any(area =>
                area.Name == device.Area && area.TemperatureCelsius is null
            );
            check.That(
                !lacksTemperature,
                nameof(device.Category),
                $"its category has an outage curve, but area '{device.Area}' has no TEMPERATURE. Name a profile there."
            );
        }

        if (device is Unit { DeratedOutageRate: > 0 } unit && HighestRate(unit, study) is double highest)
        {
            double allowed = unit.Durations is null ? 1 : HighestWithDerating;
            check.That(
                !(highest + unit.DeratedOutageRate > allowed + RateRoundOff),
                nameof(unit.DeratedOutageRate),
                $"its FOR reaches {highest}, and with DFOR that is more than {allowed}. Lower DFOR, or leave it out."
            );
        }
    }

    /// <summary>The highest FOR in the device's profile or curve; null if it has neither.</summary>
    private static double? HighestRate(Device device, Study study) =>
        device.OutageRateProfile?.Max
        ?? study
            .OutageCurves.Where(point => OutageCurves.IsOf(point, device.Category))
            .Max(point => (double?)point.OutageRate);
}
