namespace Narp.Core.Model.Planning;

/// <summary>Warnings about what a study's method and settings leave out or distort; null where none applies.</summary>
internal static class MethodCautions
{
    /// <summary>The ratio of the five forecast levels' standard deviation to the LFU that they are made from.</summary>
    private const double ForecastSpread = 1.148;

    public static Problem? LeftOutNetwork(Plan plan)
    {
        if (plan.AreaCount == 1)
        {
            return null;
        }

        const string Message =
            "Convolution leaves out the network: the pool counts as one node, and each area stands alone, "
            + "without help, contracts or shares.";

        // No transfer is larger than the load that it serves.
        bool mayBind = !plan.Network.Grid.IsConnected || LowestLimitMw(plan) < SumOfPeaksMw(plan);
        return new Problem(Message) { IsSerious = mayBind, Bias = mayBind ? Bias.TooSafe : Bias.None };
    }

    public static Problem? LeftOutStorage(Study study)
    {
        if (!study.HasStorage)
        {
            return null;
        }

        const string Message =
            "Convolution leaves out storage, generator-storage and demand response. "
            + "Use `Method.Sequential` to count them.";
        return new Problem(Message) { IsSerious = true, Bias = Bias.TooRisky };
    }

    public static Problem? PeaksOnly(Plan plan)
    {
        if (!plan.Settings.DailyPeaksOnly)
        {
            return null;
        }

        bool missesRisk = new CandidateSteps(plan).AreSeveralInSomeDay();
        string message =
            "With STEP = 24 only each day's peak hour is simulated. "
            + "HLOLE, EUE and NEUE count those 365 hours, and are not a year's"
            + (missesRisk ? "; LOLD misses the losses of other hours. " : ". ")
            + "Set STEP to 1, or use `Rules.Modern`, for a year's figures.";
        return new Problem(message) { IsSerious = true, Bias = missesRisk ? Bias.TooSafe : Bias.None };
    }

    public static Problem? LongSteps(Plan plan)
    {
        double days = plan.Calendar.StepHours / TimeSpan.HoursPerDay;
        if (days <= 1)
        {
            return null;
        }

        string message = Invariant(
            $"A step is {days:0.##} days long, but LOLD and LOLE count a step with a loss as one day."
        );
        return new Problem(message) { Bias = Bias.TooSafe, BiasFactor = days };
    }

    public static Problem? SecondDailyDraw(Plan plan)
    {
        if (plan.Rules != Rules.Fortran || !plan.Settings.DailyDraws || plan.Settings.DailyPeaksOnly)
        {
            return null;
        }

        const string Message =
            "With FREQ = 24 the Fortran draws twice a day, which can double LOLD. Use `Rules.Modern` to draw once.";
        return new Problem(Message) { Bias = Bias.TooRisky, BiasFactor = 2 };
    }

    public static Problem? MostlyIndependentOutages(Plan plan)
    {
        if (!plan.DrawsSpells)
        {
            return null;
        }

        var units = plan.Study.Units;
        double independentVariance = units.Where(unit => unit.Durations is null).Sum(OutageVariance);
        if (2 * independentVariance <= units.Sum(OutageVariance))
        {
            return null;
        }

        const string Message =
            "Most of the capacity at risk has no MTTR and gets a fresh chance to fail in each step, "
            + "so LOLD counts too many days. Give those units an MTTR, or use `Method.Hourly`.";
        double stepsInDay = Math.Max(1, TimeSpan.HoursPerDay / plan.Calendar.StepHours);
        return new Problem(Message)
        {
            IsSerious = true,
            Bias = Bias.TooRisky,
            BiasFactor = stepsInDay,
        };
    }

    public static Problem? ForecastLevels(Study study)
    {
        static string Describe(Area area)
        {
            double percent = area.ForecastUncertaintyPercent;
            return Invariant($"area '{area.Name}': the five forecast levels spread {ForecastSpread} times the LFU, ")
                + Invariant($"so {percent}% acts as a standard deviation of {ForecastSpread * percent:0.##}%.");
        }

        var caution = new ItemCaution<Area>(study.Areas, nameof(Study.Areas), nameof(Area.ForecastUncertaintyPercent));
        return caution.OfFirst(area => area.ForecastUncertaintyPercent > 0, Describe);
    }

    /// <summary>The lowest limit of any area, interface, flowgate or tie, in any state that can occur.</summary>
    private static double LowestLimitMw(Plan plan)
    {
        double lowestMw = plan.Network.LowestSharedLimitMw();
        foreach (var (tieIndex, tie) in plan.Ties.Index())
        {
            foreach (var (stateIndex, state) in tie.States.Index())
            {
                if (state.Probability > 0 || tie.CanFail)
                {
                    lowestMw = Math.Min(lowestMw, plan.Network.LowestLimitMw(tieIndex, stateIndex));
                }
            }
        }

        return lowestMw;
    }

    /// <summary>The sum of the areas' peaks, at the highest forecast level.</summary>
    private static double SumOfPeaksMw(Plan plan)
    {
        var steps = Enumerable.Range(0, plan.Calendar.StepCount);
        double PeakMw(int area) => steps.Max(step => plan.Loads.HighestMw(step, area));

        return Enumerable.Range(0, plan.AreaCount).Sum(PeakMw);
    }

    private static double OutageVariance(Unit unit)
    {
        double rate = unit.ForcedOutageRate + unit.MeanDeratedShare;
        return unit.NameplateMw * unit.NameplateMw * rate * (1 - rate);
    }
}
