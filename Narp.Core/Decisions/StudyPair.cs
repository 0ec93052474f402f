using Narp.Core.Model;

namespace Narp.Core.Decisions;

/// <summary>A system without a resource and with it.</summary>
internal sealed record StudyPair(Study Base, Study Augmented, string Description)
{
    /// <summary>By area, the rated power that the resource adds.</summary>
    public double[] NameplateMw => [.. Nameplates(Augmented).Zip(Nameplates(Base), (with, without) => with - without)];

    /// <summary>Whether the resource has outages of its own.</summary>
    public bool CanFail => Failing(Augmented).Except(Failing(Base)).Any();

    public static StudyPair Between(Study without, Study with, string description)
    {
        if (!without.Areas.Select(area => area.Name).SequenceEqual(with.Areas.Select(area => area.Name)))
        {
            throw new StudyException(
                "The two studies have different areas. Give both the same areas in the same order."
            );
        }

        if (without.Timeline.Step != with.Timeline.Step || !WeatherShapes(without).SequenceEqual(WeatherShapes(with)))
        {
            throw new StudyException(
                "The two studies have different horizons. Give both the same steps and weather years."
            );
        }

        return new StudyPair(without, with, description);
    }

    /// <summary>For average credit: the study without these devices, and with them.</summary>
    public static StudyPair Removing(Study study, Device[] devices, string description)
    {
        var without = study;
        foreach (var list in ResourceList.All)
        {
            var left = list.Get(study).Select(device => devices.Contains(device) ? device.Retired() : device);
            without = list.Set(without, left.OfType<Device>());
        }

        return new StudyPair(without, study, $"{description} (average credit)");
    }

    /// <summary>
    /// For marginal credit: one more of the middle-sized device, with outages and maintenance weeks of its own.
    /// </summary>
    public static StudyPair Adding(SearchSetup setup, Device[] devices)
    {
        var model = devices.OrderBy(device => device.NameplateMw).ElementAt(devices.Length / 2);
        var added = model with { Name = model.Name + " (one more)" };
        var augmented = added is Unit unit ? WithOwnWeeks(setup, unit) : With(setup.Frozen, added);
        return new StudyPair(setup.Frozen, augmented, $"one more '{model.Name}' (marginal credit)");
    }

    // A retired unit stays in its study, with no capacity.
    private static IEnumerable<string> Failing(Study study) =>
        study
            .Devices.Where(device => device is { CanFail: true, NameplateMw: > 0 })
            .Select(device => device.Name)
            .Concat(study.Ties.Where(tie => tie.CanFail).Select(tie => tie.Label));

    private static Study With(Study study, Device device)
    {
        var list = ResourceList.Of(device.Kind);
        return list.Set(study, list.Get(study).Append(device));
    }

    private static Study WithOwnWeeks(SearchSetup setup, Unit unit)
    {
        try
        {
            var unscheduled = unit with { Maintenance = unit.Maintenance with { IsFixed = false } };
            return setup.Freeze(With(setup.Frozen, unscheduled));
        }
        catch (StudyException)
        {
            string message =
                $"The outage window has no room for '{unit.Name}', so it is on maintenance together with its model.";
            setup.Warnings.Add(new Problem(message));
            return With(setup.Frozen, unit);
        }
    }

    private static IEnumerable<(int Steps, double Weight)> WeatherShapes(Study study) =>
        study.Timeline.WeatherYears.Select(year => (year.StepCount, year.Weight));

    private static IEnumerable<double> Nameplates(Study study)
    {
        var byArea = study.Devices.ToLookup(device => device.Area, device => device.NameplateMw);
        return study.Areas.Select(area => byArea[area.Name].Sum());
    }
}
