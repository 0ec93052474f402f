using Narp.Core.Model.Planning;

namespace Narp.Core.Sampling;

/// <summary>Builds the laws of a plan's devices. Devices with the same outage data share one law.</summary>
internal sealed class OutageLaws(StudyCalendar calendar)
{
    private readonly Dictionary<(Series Profile, int States, double Derated), StateDistribution> distributions = [];
    private readonly Dictionary<(StateDistribution, object? Repairs), OutageLaw> laws = [];
    private readonly Dictionary<SteadyKey, OutageLaw> steadyLaws = [];

    public OutageLaw Of(DeviceEntry device)
    {
        if (device.OutageRateProfile is not { } profile)
        {
            return WithoutProfile(device);
        }

        var longRun = DistributionOf(device, profile);
        var repairs = device.Durations?.RepairsPerHour;
        var key = (longRun, repairs is { Varies: false } ? repairs.Max : (object?)repairs);
        if (!laws.TryGetValue(key, out var law))
        {
            law = OutageLaw.Following(longRun, repairs, calendar);
            laws.Add(key, law);
        }

        return law;
    }

    /// <summary>Constant laws are shared, so that they stay in the CPU cache while outages are drawn.</summary>
    private OutageLaw WithoutProfile(DeviceEntry device)
    {
        double[] probabilities = device.StateProbabilities;
        if (probabilities.Length > Unit.StateCount || device.Durations is { Varies: true })
        {
            return OutageLaw.Of(device, calendar);
        }

        var key = new SteadyKey(
            probabilities.Length,
            probabilities[0],
            probabilities.ElementAtOrDefault(1),
            probabilities[^1],
            device.Durations?.RepairsPerHour.Max,
            device.Durations?.FailuresPerHour?.Max
        );
        if (!steadyLaws.TryGetValue(key, out var law))
        {
            law = OutageLaw.Of(device, calendar);
            steadyLaws.Add(key, law);
        }

        return law;
    }

    private StateDistribution DistributionOf(DeviceEntry device, Series profile)
    {
        int states = device.StateProbabilities.Length;
        double derated = states == Unit.StateCount ? device.StateProbabilities[Unit.DeratedState] : 0;
        if (!distributions.TryGetValue((profile, states, derated), out var distribution))
        {
            var up = profile.Select(rate => Math.Max(0, 1 - derated - rate));
            distribution = new StateDistribution(states == Unit.StateCount ? [up, derated, profile] : [up, profile]);
            distributions.Add((profile, states, derated), distribution);
        }

        return distribution;
    }

    private sealed record SteadyKey(
        int States,
        double First,
        double Second,
        double Last,
        double? Repairs,
        double? Failures
    );
}
