namespace Narp.Core.Model.Planning;

/// <summary>
/// Finds resources that one shortage can leave depleted for another shortage weeks later. Importance sampling does not
/// make such a history more frequent, so a study with these resources needs more years.
/// </summary>
internal static class LongMemory
{
    /// <summary>A resource with more hours of energy is depleted only by long use, which ordinary years show.</summary>
    private const double LongLastingHours = 72;

    private const double SlowRefillHours = 7 * TimeSpan.HoursPerDay;

    /// <summary>The name of the first such resource, or null.</summary>
    public static string? FirstIn(Study study) =>
        study.Stores.FirstOrDefault(RefillsSlowly)?.Name
        ?? study.Units.FirstOrDefault(RenewsSlowly)?.Name
        ?? study.EmergencySteps.FirstOrDefault(step => step.HasDayLimit)?.Name;

    public static Problem? Warning(Plan plan)
    {
        if (!plan.IsFocused || !plan.Study.HasRandomOutages || FirstIn(plan.Study) is not { } name)
        {
            return null;
        }

        return new Problem(
            $"One shortage can leave '{name}' spent for the next, weeks later, "
                + "and focused sampling makes that no more common. If it is rare, the intervals can be too narrow. "
                + "Give at least a hundred times the years that pass between its uses."
        );
    }

    private static bool RenewsSlowly(Unit unit) =>
        unit is { IsEnergyLimited: true, LimitPeriod: not LimitPeriod.Day }
        && unit.EnergyBudgetMwh!.Min < LongLastingHours * unit.NameplateMw;

    private static bool RefillsSlowly(Store store)
    {
        double supplyMw = (store.InflowMw?.Max ?? 0) + (store.WithdrawalMw?.Max ?? double.PositiveInfinity);
        double refillMw = Math.Min(store.ChargeMw.Max, supplyMw);
        double mwh = store.EnergyMwh.Max;
        return mwh > SlowRefillHours * refillMw && mwh < LongLastingHours * store.DischargeMw.Max;
    }
}
