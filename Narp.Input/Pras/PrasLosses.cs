using Narp.Core.Model;

namespace Narp.Input.Pras;

/// <summary>What a .pras file cannot hold of a study, and what becomes of it.</summary>
internal static class PrasLosses
{
    public static IEnumerable<string> Of(Study study, Func<ResourceKind, PrasMapping> mappingOf)
    {
        Loss[] losses = [.. OfKinds(study, mappingOf), .. OfSystem(study), .. OfOperation(study), .. OfRun(study)];
        return losses.Where(loss => loss.Applies).Select(loss => loss.Text);
    }

    private static IEnumerable<Loss> OfKinds(Study study, Func<ResourceKind, PrasMapping> mappingOf)
    {
        var notHeld = Enum.GetValues<ResourceKind>().Where(kind => mappingOf(kind) == PrasMapping.NotHeld);
        return notHeld
            .Select(ResourceList.Of)
            .Select(list => new Loss(list.Get(study).Count > 0, $"{list.Plural}: all are dropped"));
    }

    private static Loss[] OfSystem(Study study) =>
        [
            new(
                study.Ties.Any(tie => tie.States.Any(state => state.Admittance != 0)),
                "admittances: the network becomes a transport network"
            ),
            new(
                study.Ties.Any(IsPartlyDerated),
                "derated tie states: each tie gets the outage rate that keeps its mean capacity"
            ),
            new(
                study.Units.Any(unit => unit.DeratedOutageRate > 0),
                "derated unit states: each unit gets the outage rate that keeps its mean capacity"
            ),
            new(
                study.Units.Any(unit => unit.Maintenance.FirstWeeks + unit.Maintenance.SecondWeeks > 0),
                "maintenance scheduling: today's schedule is fixed in the hourly capacities"
            ),
            new(
                study.Areas.Any(area => area.ForecastUncertaintyPercent > 0) || study.ForecastLevels.Length > 1,
                "load forecast uncertainty: only the base forecast is written"
            ),
            new(study.Areas.Any(area => double.IsFinite(area.FlowLimitMw)), "sum-of-flows limits: they are dropped"),
            new(!study.Contracts.IsEmpty, "firm contracts: they are dropped"),
            new(study.Units.Any(unit => !unit.OwnershipPercent.IsEmpty), "joint ownership: it is dropped"),
            new(!study.DeratingRules.IsEmpty, "derating rules for ties: they are dropped"),
        ];

    private static Loss[] OfOperation(Study study) =>
        [
            new(!study.EmergencySteps.IsEmpty, "emergency steps: they are dropped"),
            new(study.HoldsReserve, "held reserve: it is dropped"),
            new(!study.Standards.IsEmpty, "standards: they are dropped"),
            new(!study.FlowLimits.IsEmpty, "flow limits on groups of ties: they are dropped"),
            new(study.Stores.Any(store => store.IsCyclic), "cyclic storage: no year takes energy over from another"),
            new(
                study.Areas.Any(area => area.TemperatureCelsius is not null),
                "temperatures and outage curves: their rates are fixed in the hourly chances of failure and repair"
            ),
        ];

    private static Loss[] OfRun(Study study)
    {
        var settings = study.Settings;
        var years = study.Timeline.WeatherYears;
        bool followsPras = PrasFormat.FollowsPrasConventions(study);
        return
        [
            new(settings.SharesLoss, "loss sharing: run the file with --loss-sharing yes"),
            new(settings.DailyPeaksOnly || settings.DailyDraws, "daily steps and draws: every step is simulated"),
            new(!years[0].ClockChanges.IsEmpty, "clock changes: the first step's clock holds all year"),
            new(years.Length > 1, $"several weather years: only '{years[0].Name}' is written"),
            new(
                study.Units.Any(unit => unit.VariableCostPerMwh != 0 || unit.EnergyBudgetMwh is not null),
                "variable costs and energy limits: they are dropped"
            ),
            new(study.HasStorage && !followsPras, "fractions of stored energy: PRAS rounds it to whole numbers"),
            new(!followsPras, "the title and the run's settings, such as the seed"),
        ];
    }

    private static bool IsPartlyDerated(Tie tie)
    {
        var carrying = tie.States.Where(state => state.Probability > 0 && state.ForwardMw + state.ReverseMw > 0);
        return carrying.DistinctBy(state => (state.ForwardMw, state.ReverseMw)).Count() > 1;
    }

    private readonly record struct Loss(bool Applies, string Text);
}
