namespace Narp.Core.Model.Planning;

/// <summary>Warnings about forecast levels, emergency steps, standards and temperatures.</summary>
internal static class OperatorCautions
{
    /// <summary>About the highest air temperature ever measured.</summary>
    private const double HottestCelsius = 57;

    private const double LowestLikelyMultiplier = 0.5;

    public static Problem? LeftOutCalls(Study study)
    {
        static string Describe(EmergencyStep step) =>
            $"emergency step '{step.Name}' in area '{step.Area}': convolution cannot count calls, "
            + "so it leaves this out, and later steps and losses come too often. "
            + "Use `Method.Sequential` to count it.";

        var caution = new ItemCaution<EmergencyStep>(
            study.EmergencySteps,
            nameof(Study.EmergencySteps),
            nameof(EmergencyStep.Name)
        );
        var warning = caution.OfFirst(step => step.HasCallLimit, Describe);
        return warning is null ? null : warning with { IsSerious = true, Bias = Bias.TooRisky };
    }

    public static Problem? StepsNeverCalled(Plan plan)
    {
        string Describe(EmergencyStep step) =>
            Invariant($"emergency step '{step.Name}': it may last {step.HoursADay} hours a day, ")
            + Invariant($"but a step of time is {plan.Calendar.StepHours:0.##} hours long. It is never called.");

        var caution = new ItemCaution<EmergencyStep>(
            plan.Study.EmergencySteps,
            nameof(Study.EmergencySteps),
            nameof(EmergencyStep.HoursADay)
        );
        return caution.OfFirst(step => step.HoursADay > 0 && step.HoursADay < plan.Calendar.StepHours, Describe);
    }

    public static Problem? LocalStepsShared(Study study)
    {
        static string Describe(EmergencyStep step) =>
            $"emergency step '{step.Name}' in area '{step.Area}': it is LOCAL, "
            + "but convolution takes the pool as one node, and lets it serve every area. "
            + "The pool may look far safer than it is. Use another method.";

        var caution = new ItemCaution<EmergencyStep>(
            study.EmergencySteps,
            nameof(Study.EmergencySteps),
            nameof(EmergencyStep.IsLocal)
        );
        var warning = caution.OfFirst(
            step => study.Areas.Length > 1 && step is { IsLocal: true, HasCallLimit: false },
            Describe
        );
        return warning is null ? null : warning with { IsSerious = true, Bias = Bias.TooSafe };
    }

    /// <summary>Catches a level written as a change (2%) rather than as a multiplier (102%).</summary>
    public static Problem? TinyMultipliers(Study study)
    {
        bool IsTiny(ForecastLevel level) =>
            study.Areas.All(area => level.MultiplierOf(area.Name)!.Max < LowestLikelyMultiplier);
        static string Describe(ForecastLevel level) =>
            "this forecast level leaves less than half of the load, since its figures are multipliers. "
            + "For 2% more load, write 1.02 or 102%.";

        var caution = new ItemCaution<ForecastLevel>(
            study.ForecastLevels,
            nameof(Study.ForecastLevels),
            nameof(ForecastLevel.Multiplier)
        );
        var warning = caution.OfFirst(IsTiny, Describe);
        return warning is null ? null : warning with { IsSerious = true, Bias = Bias.TooSafe };
    }

    public static Problem? UnusedStandardDays(Study study)
    {
        if (study.Standards.IsEmpty || study.Settings.StandardDays == Settings.Usual.StandardDays)
        {
            return null;
        }

        return new Problem(
            "The study has a table of standards, so `Settings.StandardDays` is not among them. Put it in the table."
        );
    }

    public static Problem? Fahrenheit(Study study)
    {
        static string Describe(Area area) =>
            Invariant($"area '{area.Name}': its temperature reaches {area.TemperatureCelsius!.Max}, ")
            + "which is taken as degrees Celsius. Convert it if it is Fahrenheit.";

        var caution = new ItemCaution<Area>(study.Areas, nameof(Study.Areas), nameof(Area.TemperatureCelsius));
        var warning = caution.OfFirst(area => area.TemperatureCelsius?.Max > HottestCelsius, Describe);
        return Serious(warning);
    }

    /// <param name="source">The study as it was given, which still has its curves.</param>
    public static Problem? CurveInFahrenheit(Study source)
    {
        static string Describe(OutagePoint point) =>
            Invariant($"outage curve of '{point.Category}': {point.TemperatureCelsius} is taken as degrees Celsius. ")
            + "Convert the curve if it is in Fahrenheit.";

        var caution = new ItemCaution<OutagePoint>(
            source.OutageCurves,
            nameof(Study.OutageCurves),
            nameof(OutagePoint.TemperatureCelsius)
        );
        return Serious(caution.OfFirst(point => point.TemperatureCelsius > HottestCelsius, Describe));
    }

    private static Problem? Serious(Problem? warning) => warning is null ? null : warning with { IsSerious = true };
}
