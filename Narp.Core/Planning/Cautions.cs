using Narp.Core.Model;

namespace Narp.Core.Planning;

/// <summary>Warnings of what is valid in a study but may not do what its author meant.</summary>
internal static class Cautions
{
    /// <summary>The standard deviation of the five forecast levels, over the LFU that they are made from.</summary>
    private const double ForecastSpread = 1.148;

    public static IEnumerable<Problem> Of(Plan plan)
    {
        var study = plan.Study;
        bool isExact = plan.Method == Method.Convolution;
        Problem?[] warnings =
        [
            isExact ? LeftOutNetwork(plan) : null,
            isExact ? LeftOutStorage(study) : null,
            PeaksOnly(plan),
            LongSteps(plan),
            SecondDailyDraw(plan),
            MostlyIndependentOutages(plan),
            isExact ? null : ResponseBeyondLoad(plan),
            ShortFixedOutages(study),
            EnergyLimits(plan),
            isExact ? null : UncappedInflow(study),
            isExact ? null : ForgivenDebt(study),
            ForecastLevels(study),
        ];
        return warnings.OfType<Problem>();
    }

    /// <summary>A warning of the first item that has a fault, which counts the others.</summary>
    private static Problem? OfFirst<T>(
        ImmutableArray<T> items,
        Func<T, bool> hasFault,
        (string List, string Field) at,
        Func<T, string> message
    )
    {
        var found = items.Index().Where(item => hasFault(item.Item)).ToList();
        if (found is not [var (index, first), ..])
        {
            return null;
        }

        string others = found.Count == 1 ? "" : Invariant($" Others like it: {found.Count - 1}.");
        return new Problem(message(first) + others) { Subject = new Subject(at.List, index, at.Field) };
    }

    private static Problem? LeftOutNetwork(Plan plan)
    {
        if (plan.AreaCount == 1)
        {
            return null;
        }

        // No transfer is larger than the load that it serves.
        double highestMw = Enumerable
            .Range(0, plan.AreaCount)
            .Sum(area => Enumerable.Range(0, plan.Calendar.StepCount).Max(step => plan.Loads.Mw(step, area, 0)));
        var limitsMw = plan.Ties.SelectMany(
            (tie, index) =>
                tie
                    .States.Index()
                    .Where(state => state.Item.Probability > 0 || tie.CanFail)
                    .Select(state => plan.Network.LowestLimitMw(index, state.Index))
        );
        bool mayBind =
            !plan.Network.Grid.IsConnected || limitsMw.Append(plan.Network.LowestSharedLimitMw()).Min() < highestMw;
        return new Problem(
            "Convolution leaves out the network: the pool counts as one node, and each area stands alone, without help, contracts or shares."
        )
        {
            IsSerious = mayBind,
            Bias = mayBind ? Bias.TooSafe : Bias.None,
        };
    }

    private static Problem? LeftOutStorage(Study study)
    {
        if (!study.HasStorage)
        {
            return null;
        }

        return new Problem(
            "Convolution leaves out storage, generator-storage and demand response. Use `Method.Sequential` to count them."
        )
        {
            IsSerious = true,
            Bias = Bias.TooRisky,
        };
    }

    private static Problem? PeaksOnly(Plan plan)
    {
        if (!plan.Settings.DailyPeaksOnly)
        {
            return null;
        }

        var candidates = new CandidateSteps(plan);
        bool missesRisk = Enumerable.Range(0, plan.Calendar.Days.Length).Any(day => candidates.Of(day).Length > 1);
        return new Problem(
            "With STEP = 24 only each day's peak hour is simulated. HLOLE and EUE count those 365 hours, and are not a year's"
                + (missesRisk ? "; LOLD misses the losses of other hours. " : ". ")
                + "Set STEP to 1, or use `Rules.Modern`, for a year's figures."
        )
        {
            IsSerious = true,
            Bias = missesRisk ? Bias.TooSafe : Bias.None,
        };
    }

    private static Problem? LongSteps(Plan plan)
    {
        double days = plan.Calendar.StepHours / TimeSpan.HoursPerDay;
        if (days <= 1)
        {
            return null;
        }

        return new Problem(
            Invariant($"A step is {days:0.##} days long, but LOLD and LOLE count a step with a loss as one day.")
        )
        {
            Bias = Bias.TooSafe,
            BiasFactor = days,
        };
    }

    private static Problem? SecondDailyDraw(Plan plan)
    {
        if (plan.Rules != Rules.Fortran || !plan.Settings.DailyDraws || plan.Settings.DailyPeaksOnly)
        {
            return null;
        }

        return new Problem(
            "With FREQ = 24 the Fortran draws twice a day, which can double LOLD. Use `Rules.Modern` to draw once."
        )
        {
            Bias = Bias.TooRisky,
            BiasFactor = 2,
        };
    }

    private static Problem? MostlyIndependentOutages(Plan plan)
    {
        static double Variance(Unit unit)
        {
            double rate = unit.ForcedOutageRate + (unit.DeratedOutageRate * unit.DeratingPercent / 100);
            return unit.NameplateMw * unit.NameplateMw * rate * (1 - rate);
        }

        var units = plan.Study.Units;
        double independent = units.Where(unit => unit.Durations is null).Sum(Variance);
        if (plan.Method != Method.Sequential || !plan.Study.HasDurations || 2 * independent <= units.Sum(Variance))
        {
            return null;
        }

        return new Problem(
            "Most of the capacity at risk has no MTTR and gets a fresh chance to fail in each step, so LOLD counts too many days. "
                + "Give those units an MTTR, or use `Method.Hourly`."
        )
        {
            IsSerious = true,
            Bias = Bias.TooRisky,
            BiasFactor = Math.Max(1, TimeSpan.HoursPerDay / plan.Calendar.StepHours),
        };
    }

    private static Problem? ResponseBeyondLoad(Plan plan)
    {
        var areas = plan.Study.AreaIndexes();
        var byArea = plan.Study.DemandResponses.ToLookup(response => response.Area);
        bool ExceedsLoad(string area, int step) =>
            byArea[area].Sum(response => response.BorrowMw[step]) > plan.Loads.BaseMw(step, areas[area]);
        var steps = Enumerable.Range(0, plan.Calendar.StepCount);
        var beyond = byArea
            .Select(area => area.Key)
            .Where(area => steps.Any(step => ExceedsLoad(area, step)))
            .ToHashSet();
        return OfFirst(
            plan.Study.DemandResponses,
            response => beyond.Contains(response.Area),
            (nameof(Study.DemandResponses), nameof(DemandResponse.BorrowMw)),
            response =>
                $"demand response '{response.Name}': in some steps its area can put off more load than it has, and as in PRAS the rest "
                + "acts as generation. Give POWER MW as a profile that stays within the load."
        );
    }

    private static Problem? ShortFixedOutages(Study study) =>
        OfFirst(
            study.Units,
            unit =>
                unit.Maintenance.IsFixed
                && Outage.WeeksOf(unit.Maintenance) < unit.Maintenance.FirstWeeks + unit.Maintenance.SecondWeeks,
            (nameof(Study.Units), nameof(PlannedOutages.FirstStartWeek)),
            unit =>
                Invariant(
                    $"unit '{unit.Name}': its fixed outages overlap or run past week 52, so it is out for only {Outage.WeeksOf(unit.Maintenance)} weeks."
                )
        );

    private static Problem? EnergyLimits(Plan plan)
    {
        var warning = OfFirst(
            plan.Study.Units,
            unit => unit.EnergyLimitMwh < unit.NameplateMw * plan.Calendar.LongestYearSteps * plan.Calendar.StepHours,
            (nameof(Study.Units), nameof(Unit.EnergyLimitMwh)),
            unit =>
                $"unit '{unit.Name}': its ENERGY LIMIT counts in production costing only. Here it never runs out, so the system may look far safer "
                + "than it is. To count the limit, make it a store with that ENERGY MWH, an INITIAL SOC of 1 and a CHARGE MW of 0."
        );
        return warning is null ? null : warning with { IsSerious = true, Bias = Bias.TooSafe };
    }

    private static Problem? UncappedInflow(Study study) =>
        OfFirst(
            study.Stores,
            store => store is { InflowMw.Max: > 0, InjectionMw: null },
            (nameof(Study.Stores), nameof(Store.InflowMw)),
            store =>
                Invariant(
                    $"store '{store.Name}': its inflow bypasses POWER MW, so it can give up to {store.NameplateMw:0.##} MW. "
                ) + "Give INJECTION MW to cap inflow and discharge together."
        );

    private static Problem? ForgivenDebt(Study study) =>
        OfFirst(
            study.DemandResponses,
            response => response.BorrowEfficiency.Min < 1 || response.PaybackEfficiency.Min < 1,
            (nameof(Study.DemandResponses), nameof(DemandResponse.BorrowEfficiency)),
            response =>
                $"demand response '{response.Name}': as in PRAS, an efficiency below 1 forgives part of the debt, so a lower one lowers EUE. "
                + "For load that comes back larger, use INTEREST."
        );

    private static Problem? ForecastLevels(Study study) =>
        OfFirst(
            study.Areas,
            area => area.ForecastUncertaintyPercent > 0,
            (nameof(Study.Areas), nameof(Area.ForecastUncertaintyPercent)),
            area =>
                Invariant(
                    $"area '{area.Name}': the five forecast levels spread {ForecastSpread} times the LFU, so {area.ForecastUncertaintyPercent}% "
                )
                + Invariant(
                    $"acts as a standard deviation of {ForecastSpread * area.ForecastUncertaintyPercent:0.##}%."
                )
        );
}
