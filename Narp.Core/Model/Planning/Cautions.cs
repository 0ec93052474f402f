namespace Narp.Core.Model.Planning;

/// <summary>Warnings about input that is valid but may not do what the study's author meant.</summary>
internal static class Cautions
{
    /// <summary>In the order in which they are shown.</summary>
    public static IEnumerable<Problem> Of(Plan plan)
    {
        var study = plan.Study;
        bool isSimulated = plan.IsMonteCarlo;
        Problem?[] warnings =
        [
            isSimulated ? null : MethodCautions.LeftOutNetwork(plan),
            isSimulated ? null : MethodCautions.LeftOutStorage(study),
            isSimulated ? OperatorCautions.StepsNeverCalled(plan) : OperatorCautions.LeftOutCalls(study),
            isSimulated ? null : OperatorCautions.LocalStepsShared(study),
            OperatorCautions.TinyMultipliers(study),
            OperatorCautions.UnusedStandardDays(study),
            MethodCautions.PeaksOnly(plan),
            MethodCautions.LongSteps(plan),
            MethodCautions.SecondDailyDraw(plan),
            MethodCautions.MostlyIndependentOutages(plan),
            isSimulated ? DeviceCautions.ResponseBeyondLoad(plan) : null,
            DeviceCautions.ShortFixedOutages(plan),
            DeviceCautions.TiesWithoutCapacity(plan),
            DeviceCautions.EnergyLimits(plan),
            OperatorCautions.Fahrenheit(study),
            OperatorCautions.CurveInFahrenheit(plan.Source),
            isSimulated ? DeviceCautions.UncappedInflow(study) : null,
            isSimulated ? DeviceCautions.ForgivenDebt(study) : null,
            MethodCautions.ForecastLevels(study),
            LongMemory.Warning(plan),
        ];
        return warnings.OfType<Problem>();
    }
}
