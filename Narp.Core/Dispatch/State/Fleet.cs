using Narp.Core.Model;
using Narp.Core.Model.Planning;

namespace Narp.Core.Dispatch.State;

/// <summary>The devices that carry energy from step to step, and the states that they start from.</summary>
internal sealed class Fleet
{
    // Indexed by FleetMember.Slot.
    private readonly Store[] stores;
    private readonly DemandResponse[] responses;
    private readonly int limitedUnitCount;

    public Fleet(Plan plan, IEnumerable<FleetMember> members)
    {
        var areas = plan.Study.AreaIndexes();
        int[] counts = new int[Enum.GetValues<ResourceKind>().Length];
        FleetMember Placed(FleetMember member) =>
            member with
            {
                Area = areas[member.Device.Area],
                Slot = counts[(int)member.Device.Kind]++,
            };

        Plan = plan;
        Scale = EnergyScale.Of(plan.Study);
        Members = [.. members.Select(Placed)];
        stores = [.. Members.Select(member => member.Device).OfType<Store>()];
        responses = [.. Members.Select(member => member.Device).OfType<DemandResponse>()];
        limitedUnitCount = counts[(int)ResourceKind.Unit];
    }

    public Plan Plan { get; }

    public EnergyScale Scale { get; }

    public FleetMember[] Members { get; }

    /// <summary>The state before a step that needs no history: the start of a year, or a regeneration point.</summary>
    /// <param name="warmedUp">The state at the end of the warm-up year, if the study has cyclic stores.</param>
    public SystemState StartingState(int step, SystemState? warmedUp)
    {
        bool startsYear = step == Plan.Calendar.WeatherAt(step).FirstStep;
        var levels = new LevelState[Plan.Loads.LevelCount];
        for (int level = 0; level < levels.Length; level++)
        {
            levels[level] = startsYear ? AtStartOfYear(step, warmedUp?.Levels[level]) : Regenerated(step);
        }

        return new SystemState(levels);
    }

    /// <summary>
    /// Whether the future is independent of earlier steps: all stores are full, no load is owed, and no energy budget
    /// or limit on calls is partly used. The state is then equivalent to the <see cref="StartingState"/> of that step.
    /// </summary>
    public bool IsRegenerationPoint(LevelState state, int step)
    {
        for (int slot = 0; slot < stores.Length; slot++)
        {
            if (state.StoredEnergy[slot] != Capacity(slot, step - 1))
            {
                return false;
            }
        }

        for (int row = 0; row < state.Calls.Length; row++)
        {
            if (state.Calls[row].CountsAt(step, Plan.Emergency.Rows[row].Data))
            {
                return false;
            }
        }

        return state.Debts.All(debt => debt.Energy == 0) && state.Budgets.All(budget => budget.EndStep <= step);
    }

    private double Capacity(int slot, int step) => Scale.FromMwh(stores[slot].EnergyMwh[step]);

    private LevelState NewState() =>
        new(
            new double[stores.Length],
            new Debt[responses.Length],
            new Budget[limitedUnitCount],
            new CallCount[Plan.Emergency.Rows.Length]
        );

    private LevelState Regenerated(int step)
    {
        var state = NewState();
        for (int slot = 0; slot < stores.Length; slot++)
        {
            state.StoredEnergy[slot] = Capacity(slot, step - 1);
        }

        return state;
    }

    private LevelState AtStartOfYear(int step, LevelState? warmedUp)
    {
        var state = NewState();
        for (int slot = 0; slot < stores.Length; slot++)
        {
            double given = Scale.Round(stores[slot].InitialStateOfCharge * Capacity(slot, step));
            state.StoredEnergy[slot] =
                stores[slot].IsCyclic && warmedUp is not null ? warmedUp.StoredEnergy[slot] : given;
        }

        for (int slot = 0; slot < responses.Length; slot++)
        {
            double capacity = Scale.FromMwh(responses[slot].EnergyMwh[step]);
            state.Debts[slot] = new Debt { Energy = Scale.Round(responses[slot].InitialBorrowedShare * capacity) };
        }

        return state;
    }
}
