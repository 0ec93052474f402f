using Narp.Core.Focusing;
using Narp.Core.ModernRules;
using Narp.Core.Planning;
using Narp.Core.Steps;

namespace Narp.Core.Simulation;

/// <summary>Makes the simulators of a run's threads, plain or focused, and holds what they share.</summary>
internal sealed class Workshop
{
    private readonly Plan plan;
    private readonly Equipment equipment;
    private readonly FocusPlan? focusPlan;

    /// <param name="focus">Under focused sampling, null for the plan's own.</param>
    public Workshop(CheckedStudy study, Focus? focus)
    {
        plan = study.Plan;
        equipment = study.Equipment;
        if (plan.IsFocused)
        {
            focusPlan = new FocusPlan(plan, ((ModernEquipment)equipment).Chains, focus ?? Pilot.Choose(plan));
        }
    }

    public YearOutcome NewOutcome() => equipment.NewOutcome();

    public IYearSimulator NewSimulator(IReadOnlyList<ICollector> collectors)
    {
        if (!plan.Study.HasCyclicStores)
        {
            return NewSimulator(collectors, warmUp: null);
        }

        var warmUp = new YearSimulator(plan, equipment.NewResolver(), collectors: []);
        return new CyclicSimulator(warmUp, NewSimulator(collectors, warmUp.Resolver));
    }

    private IYearSimulator NewSimulator(IReadOnlyList<ICollector> collectors, StepResolver? warmUp)
    {
        var plain = new YearSimulator(plan, equipment.NewResolver(), collectors) { WarmUp = warmUp };
        return focusPlan is null ? plain : new FocusedSimulator(focusPlan, (ModernEquipment)equipment, plain);
    }
}
