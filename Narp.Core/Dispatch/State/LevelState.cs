using Narp.Core.Model.Planning;

namespace Narp.Core.Dispatch.State;

/// <summary>Load that demand response has deferred and must pay back. The default is no debt.</summary>
/// <param name="Energy">In the unit of the <see cref="EnergyScale"/>.</param>
/// <param name="StepsLeft">Until the payback deadline; 0 while that clock has not started.</param>
/// <param name="AssistedNeighbour">Whether some of it was borrowed while its area exported.</param>
internal readonly record struct Debt(double Energy, int StepsLeft, bool AssistedNeighbour);

/// <summary>An energy-limited unit's energy left in the period it last ran in. The default is a full budget.</summary>
/// <param name="EndStep">The end of that period, where the budget is renewed.</param>
internal readonly record struct Budget(double LeftMwh, int EndStep);

/// <summary>The state at one forecast level. A device's entry is at its <see cref="FleetMember.Slot"/>.</summary>
/// <param name="StoredEnergy">In the unit of the <see cref="EnergyScale"/>.</param>
/// <param name="Calls">By row of the <see cref="EmergencyPlan"/>.</param>
internal sealed record LevelState(double[] StoredEnergy, Debt[] Debts, Budget[] Budgets, CallCount[] Calls)
{
    public LevelState Copy() => new([.. StoredEnergy], [.. Debts], [.. Budgets], [.. Calls]);

    public bool Equals(LevelState? other) =>
        other is not null
        && StoredEnergy.SequenceEqual(other.StoredEnergy)
        && Debts.SequenceEqual(other.Debts)
        && Budgets.SequenceEqual(other.Budgets)
        && Calls.SequenceEqual(other.Calls);

    public override int GetHashCode() => StoredEnergy.Length;
}
