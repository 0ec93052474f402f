namespace Narp.Input.Pras;

/// <summary>What a .pras file cannot hold of a study, and what becomes of it.</summary>
internal static class PrasLosses
{
    public static IEnumerable<string> Of(Study study)
    {
        var settings = study.Settings;
        (bool Applies, string Text)[] losses =
        [
            (
                study.Ties.Any(tie => tie.States.Any(state => state.Admittance != 0)),
                "admittances: the network becomes a transport network"
            ),
            (
                study.Ties.Any(IsPartlyDerated),
                "derated tie states: each tie gets the outage rate that keeps its mean capacity"
            ),
            (
                study.Units.Any(unit => unit.DeratedOutageRate > 0),
                "derated unit states: each unit gets the outage rate that keeps its mean capacity"
            ),
            (
                study.Units.Any(unit => unit.Maintenance.FirstWeeks + unit.Maintenance.SecondWeeks > 0),
                "maintenance scheduling: today's schedule is fixed in the hourly capacities"
            ),
            (
                study.Areas.Any(area => area.ForecastUncertaintyPercent > 0),
                "load forecast uncertainty: only the base forecast is written"
            ),
            (study.Areas.Any(area => double.IsFinite(area.FlowLimitMw)), "sum-of-flows limits: they are dropped"),
            (!study.Contracts.IsEmpty, "firm contracts: they are dropped"),
            (study.Units.Any(unit => !unit.OwnershipPercent.IsEmpty), "joint ownership: it is dropped"),
            (!study.DeratingRules.IsEmpty, "derating rules for ties: they are dropped"),
            (settings.SharesLoss, "loss sharing: run the file with --loss-sharing yes"),
            (settings.DailyPeaksOnly || settings.DailyDraws, "daily steps and draws: every step is simulated"),
            (
                study.Timeline.WeatherYears.Length > 1,
                $"several weather years: only '{study.Timeline.WeatherYears[0].Name}' is written"
            ),
            (
                study.Units.Any(unit => unit.VariableCostPerMwh != 0 || unit.EnergyLimitMwh is not null),
                "variable costs and energy limits: they are dropped"
            ),
            (
                study.HasStorage && settings.PrasUnits is null,
                "fractions of stored energy: PRAS rounds it to whole numbers"
            ),
            (settings.PrasUnits is null, "the title and the run's settings, such as the seed"),
        ];
        return losses.Where(loss => loss.Applies).Select(loss => loss.Text);
    }

    private static bool IsPartlyDerated(Tie tie) =>
        tie.States.Where(state => state.Probability > 0 && state.ForwardMw + state.ReverseMw > 0)
            .DistinctBy(state => (state.ForwardMw, state.ReverseMw))
            .Count() > 1;
}
