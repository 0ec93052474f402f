using Narp.Core.Model.Planning;
using Narp.Core.Runs.Snapshots;

namespace Narp.Core.Decisions;

/// <summary>Checks that a scenario can be compared with the base, and warns of what weakens the comparison.</summary>
internal sealed class ScenarioChecks(CheckedStudy ofBase)
{
    private readonly Fingerprint fingerprint = Fingerprint.Of(ofBase.Plan);

    public IEnumerable<Problem> Refusals(CheckedStudy scenario)
    {
        if (scenario.Settings.Seed != ofBase.Settings.Seed)
        {
            yield return new Problem("it has a seed of its own, but all run on the same random numbers. Leave it out.")
            {
                Subject = Setting.Seed.Subject,
            };
        }

        if (scenario.Settings.Years != ofBase.Settings.Years)
        {
            yield return new Problem("it has a count of years of its own, but all run on the same years. Leave it out.")
            {
                Subject = Setting.Years.Subject,
            };
        }
    }

    public IEnumerable<string> Warnings(CheckedStudy scenario)
    {
        if (Fingerprint.Of(scenario.Plan).Differences(fingerprint).Length == 0 && IsJudgedAlike(scenario))
        {
            yield return "it changes nothing that is simulated, so its figures are those of the base.";
        }

        if (!StandardsOf(scenario).SetEquals(StandardsOf(ofBase)))
        {
            string dropped =
                ofBase.Study.Standards.IsEmpty && !scenario.Study.Standards.IsEmpty
                    ? " Its table takes the place of the base's limit on LOLD."
                    : "";
            yield return "it is held against other standards than the base, so their verdicts do not compare."
                + dropped;
        }

        if (scenario.OutagesLast != ofBase.OutagesLast)
        {
            yield return "outages last for hours in it or in the base, but not in both, so LOLD is counted otherwise. Compare HLOLE or EUE.";
        }

        if (
            scenario.Plan is { IsMonteCarlo: true, VariesWithinWeather: true }
            && !WeightsOf(scenario).SequenceEqual(WeightsOf(ofBase))
        )
        {
            yield return "its weather years have other weights than the base's, so their years do not pair, "
                + "and chance does not cancel in its change.";
        }

        if (!scenario.Horizon.IsNear(ofBase.Horizon))
        {
            yield return $"its indices are for {scenario.Horizon.InWords}, and the base's for {ofBase.Horizon.InWords}.";
        }
    }

    private static IEnumerable<double> WeightsOf(CheckedStudy study) =>
        study.Plan.Calendar.Weathers.Select(weather => weather.Probability);

    private static HashSet<Standard> StandardsOf(CheckedStudy study) =>
        [.. PlacedStandard.Of(study.Study).Select(placed => placed.Standard)];

    private bool IsJudgedAlike(CheckedStudy scenario) =>
        PlacedStandard.Of(scenario.Study).SequenceEqual(PlacedStandard.Of(ofBase.Study))
        && scenario.Settings.CapacityStepMw == ofBase.Settings.CapacityStepMw;
}
