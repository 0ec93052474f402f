namespace Narp.Core;

/// <summary>A system without a resource and with it.</summary>
internal sealed record Resource(Study Base, Study Augmented, string Description)
{
    /// <summary>By area, the rated power that the resource adds.</summary>
    public double[] NameplateMw => [.. Nameplates(Augmented).Zip(Nameplates(Base), (with, without) => with - without)];

    public static Resource Between(Study without, Study with, string description)
    {
        if (!without.Areas.Select(area => area.Name).SequenceEqual(with.Areas.Select(area => area.Name)))
        {
            throw new StudyException(
                "The two studies have different areas. Give both the same areas in the same order."
            );
        }

        static object Shape(WeatherYear year) => (year.StepCount, year.Weight);
        if (
            without.Timeline.Step == with.Timeline.Step
            && without.Timeline.WeatherYears.Select(Shape).SequenceEqual(with.Timeline.WeatherYears.Select(Shape))
        )
        {
            return new(without, with, description);
        }

        throw new StudyException(
            "The two studies have different horizons. Give both the same steps and weather years."
        );
    }

    /// <summary>The devices of a name or a category, in any letter case unless that is ambiguous.</summary>
    public static Device[] Find(Study study, Func<Device, string> label, string wanted, string kind)
    {
        Device[] Matching(StringComparison comparison) =>
            [.. study.Devices.Where(device => label(device).Equals(wanted, comparison))];
        if (Matching(StringComparison.Ordinal) is [_, ..] exact)
        {
            return exact;
        }

        if (Matching(StringComparison.OrdinalIgnoreCase) is [_, ..] loose)
        {
            return loose;
        }

        throw new StudyException(
            $"The study has no {kind} '{wanted}'. It has: {string.Join(", ", study.Devices.Select(label).Where(name => name.Length > 0).Distinct().Take(12).DefaultIfEmpty("none"))}."
        );
    }

    /// <summary>For average credit. A unit stays at 0 MW, since a tie's derating rule may name it.</summary>
    public static Resource Removing(Study study, Device[] devices, string description) =>
        new(
            study with
            {
                Units =
                [
                    .. study.Units.Select(unit =>
                        devices.Contains(unit) ? unit with { SeasonalCapacityMw = [0, 0, 0, 0] } : unit
                    ),
                ],
                Stores = [.. study.Stores.Except(devices.OfType<Store>())],
                DemandResponses = [.. study.DemandResponses.Except(devices.OfType<DemandResponse>())],
            },
            study,
            $"{description} (average credit)"
        );

    /// <summary>For marginal credit: one more of the middle-sized device, with outages and maintenance weeks of its own.</summary>
    public static Resource Adding(Study study, Device[] devices, RiskGauge gauge)
    {
        var model = devices.OrderBy(device => device.NameplateMw).ElementAt(devices.Length / 2);
        var augmented = (model with { Name = model.Name + " (one more)" }) switch
        {
            Unit unit => WithOwnWeeks(study, unit, gauge),
            Store store => study with { Stores = study.Stores.Add(store) },
            var response => study with { DemandResponses = study.DemandResponses.Add((DemandResponse)response) },
        };
        return new(study, augmented, $"one more '{model.Name}' (marginal credit)");
    }

    private static Study WithOwnWeeks(Study study, Unit unit, RiskGauge gauge)
    {
        try
        {
            return gauge.Freeze(
                study with
                {
                    Units = study.Units.Add(unit with { Maintenance = unit.Maintenance with { IsFixed = false } }),
                }
            );
        }
        catch (StudyException)
        {
            gauge.Warnings.Add(
                new Problem(
                    $"The outage window has no room for '{unit.Name}', so it is on maintenance together with its model."
                )
            );
            return study with { Units = study.Units.Add(unit) };
        }
    }

    private static IEnumerable<double> Nameplates(Study study)
    {
        var byArea = study.Devices.ToLookup(device => device.Area, device => device.NameplateMw);
        return study.Areas.Select(area => byArea[area.Name].Sum());
    }
}
