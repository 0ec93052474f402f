namespace Narp.Core.Model.Planning;

/// <summary>Warnings about devices that may not behave as their data suggests; null where none applies.</summary>
internal static class DeviceCautions
{
    public static Problem? ResponseBeyondLoad(Plan plan)
    {
        static string Describe(DemandResponse response) =>
            $"demand response '{response.Name}': in some steps its area can put off more load than it has, "
            + "and as in PRAS the rest acts as generation. Give POWER MW as a profile that stays within the load.";

        var areas = AreasWithResponseBeyondLoad(plan);
        var caution = AboutResponses(plan.Study, nameof(DemandResponse.BorrowMw));
        return caution.OfFirst(response => areas.Contains(response.Area), Describe);
    }

    public static Problem? ShortFixedOutages(Plan plan)
    {
        int WeeksOut(Unit unit) => Outage.WeeksOf(unit.Maintenance, plan.Maintenance.RunsIntoJanuary);

        bool IsCutShort(Unit unit) => unit.Maintenance.IsFixed && WeeksOut(unit) < unit.Maintenance.TotalWeeks;

        string cause = plan.Maintenance.RunsIntoJanuary ? "overlap" : "overlap or run past week 52";
        string Describe(Unit unit) =>
            Invariant($"unit '{unit.Name}': its fixed outages {cause}, so it is out for only {WeeksOut(unit)} weeks.");

        return AboutUnits(plan.Study, nameof(PlannedOutages.FirstStartWeek)).OfFirst(IsCutShort, Describe);
    }

    public static Problem? TiesWithoutCapacity(Plan plan)
    {
        // The Fortran's rules open no tie, and in a PRAS system 0 never stands for no limit.
        if (plan.Rules != Rules.Modern || plan.Settings.PrasUnits is not null)
        {
            return null;
        }

        static bool CarriesNothing(Tie tie) =>
            (tie.ForwardLimitMw?.Max == 0 || tie.States.All(state => state.ForwardMw == 0))
            && (tie.ReverseLimitMw?.Max == 0 || tie.States.All(state => state.ReverseMw == 0));

        static string Describe(Tie tie) =>
            $"tie {tie.Label}: its limit is 0 MW both ways, so it is open and carries nothing. "
            + "Some other tools write 0 for no limit. If that is meant, give a limit that no flow can reach.";

        var caution = new ItemCaution<Tie>(plan.Study.Ties, nameof(Study.Ties), nameof(Tie.States));
        return caution.OfFirst(CarriesNothing, Describe);
    }

    public static Problem? EnergyLimits(Plan plan)
    {
        bool isKept = plan.IsMonteCarlo && plan.Rules == Rules.Modern;
        double horizonHours = plan.Calendar.LongestYearSteps * plan.Calendar.StepHours;
        bool MayRunOut(Unit unit) =>
            !(isKept && unit.IsEnergyLimited) && unit.EnergyBudgetMwh?.Min < unit.NameplateMw * horizonHours;

        string Describe(Unit unit) =>
            $"unit '{unit.Name}': its ENERGY LIMIT is not kept, so the system may look far safer than it is. "
            + (
                isKept
                    ? "A jointly owned unit never runs out. Give each owner a unit of its own."
                    : "A simulation under `Rules.Modern` keeps it."
            );

        var warning = AboutUnits(plan.Study, nameof(Unit.EnergyLimitMwh)).OfFirst(MayRunOut, Describe);
        return warning is null ? null : warning with { IsSerious = true, Bias = Bias.TooSafe };
    }

    public static Problem? UncappedInflow(Study study)
    {
        static string Describe(Store store) =>
            $"store '{store.Name}': its inflow bypasses POWER MW, "
            + Invariant($"so it can give up to {store.NameplateMw:0.##} MW. ")
            + "Give INJECTION MW to cap inflow and discharge together.";

        var caution = new ItemCaution<Store>(study.Stores, nameof(Study.Stores), nameof(Store.InflowMw));
        return caution.OfFirst(store => store is { InflowMw.Max: > 0, InjectionMw: null }, Describe);
    }

    public static Problem? ForgivenDebt(Study study)
    {
        static bool HasLosses(DemandResponse response) =>
            response.BorrowEfficiency.Min < 1 || response.PaybackEfficiency.Min < 1;

        static string Describe(DemandResponse response) =>
            $"demand response '{response.Name}': as in PRAS, an efficiency below 1 forgives part of the debt, "
            + "so a lower one lowers EUE. For load that comes back larger, use INTEREST.";

        return AboutResponses(study, nameof(DemandResponse.BorrowEfficiency)).OfFirst(HasLosses, Describe);
    }

    private static ItemCaution<Unit> AboutUnits(Study study, string field) =>
        new(study.Units, nameof(Study.Units), field);

    private static ItemCaution<DemandResponse> AboutResponses(Study study, string field) =>
        new(study.DemandResponses, nameof(Study.DemandResponses), field);

    private static HashSet<string> AreasWithResponseBeyondLoad(Plan plan)
    {
        var areaIndexes = plan.Study.AreaIndexes();
        var steps = Enumerable.Range(0, plan.Calendar.StepCount);
        HashSet<string> found = [];
        foreach (var responses in plan.Study.DemandResponses.GroupBy(response => response.Area))
        {
            int area = areaIndexes[responses.Key];
            double BorrowMw(int step) => responses.Sum(response => response.BorrowMw[step]);

            if (steps.Any(step => BorrowMw(step) > plan.Loads.BaseMw(step, area)))
            {
                found.Add(responses.Key);
            }
        }

        return found;
    }
}
