namespace Narp.Core.Model.Planning;

/// <summary>
/// Resources that one shortage can leave spent for the next, weeks later. Focused sampling makes such a past no more
/// common than it is, so it needs more years for them.
/// </summary>
internal static class LongMemory
{
    /// <summary>A store that lasts longer is drawn down by long use, which every year shows.</summary>
    private const double LongLastingHours = 72;

    private const double SlowRefillHours = 7 * TimeSpan.HoursPerDay;

    /// <summary>The name of the first, or null.</summary>
    public static string? FirstIn(Study study) =>
        study.Stores.FirstOrDefault(RefillsSlowly)?.Name
        ?? study.Units.FirstOrDefault(RenewsSlowly)?.Name
        ?? study.EmergencySteps.FirstOrDefault(step => step.HasDayLimit)?.Name;

    public static Problem? Warning(Plan plan)
    {
        if (!plan.IsFocused || !plan.Study.HasChance || FirstIn(plan.Study) is not { } name)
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
