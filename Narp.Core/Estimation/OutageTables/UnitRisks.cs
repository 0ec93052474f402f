using Narp.Core.Model.Planning;
using Narp.Core.Sampling;

namespace Narp.Core.Estimation.OutageTables;

/// <summary>How often a unit's <see cref="UnitRisk"/> changes, and so how often it must be convolved anew.</summary>
internal enum Variation
{
    Steady,

    /// <summary>With seasons and maintenance only.</summary>
    Weekly,

    /// <summary>With a profile, or with outage rates that vary.</summary>
    Stepwise,
}

/// <summary>The risk of each of a plan's units in each step.</summary>
internal sealed class UnitRisks(Plan plan)
{
    private const int UpState = 0;

    private readonly OutageChain[] chains = OutageChain.All(plan);

    public UnitRisk At(int unit, Moment moment)
    {
        double mw = plan.Capacities.UnitMw(unit, moment);
        return new UnitRisk(
            mw,
            mw * plan.Study.Units[unit].DeratingPercent / 100,
            chains[unit].Probability(Unit.DeratedState)[moment.Step],
            chains[unit].Probability(Unit.OutState)[moment.Step]
        );
    }

    public bool CanFail(int unit) => !chains[unit].NeverFails;

    /// <summary>The unit's highest probability, over all steps, of being derated or out.</summary>
    public double HighestOutageProbability(int unit) => 1 - chains[unit].Probability(UpState).Min;

    /// <summary>The units of these areas that can fail.</summary>
    public int[] FailingIn(IEnumerable<int> areas) =>
        [.. areas.SelectMany(area => plan.Devices.UnitsOfArea[area]).Where(CanFail)];

    public Variation VariationOf(int unit)
    {
        if (plan.Capacities.HasProfile(unit) || chains[unit].Varies)
        {
            return Variation.Stepwise;
        }

        return plan.Capacities.IsSteady(unit) ? Variation.Steady : Variation.Weekly;
    }

    /// <summary>The variation of whichever of these units changes most often.</summary>
    public Variation VariationOfAny(int[] units)
    {
        Variation[] variations = Array.ConvertAll(units, VariationOf);
        if (variations.Contains(Variation.Stepwise))
        {
            return Variation.Stepwise;
        }

        return variations.Contains(Variation.Weekly) ? Variation.Weekly : Variation.Steady;
    }

    /// <summary>The units that have exactly this variation, in the order given.</summary>
    public int[] Having(Variation variation, int[] units) => [.. units.Where(unit => VariationOf(unit) == variation)];

    /// <summary>Whether some unit that can fail has different risks in two steps of one day.</summary>
    public bool ChangeWithinADay() =>
        Having(Variation.Stepwise, FailingIn(plan.AreasOf(plan.Pool)))
            .Any(unit => plan.Calendar.Days.Any(day => ChangesWithin(unit, day)));

    private bool ChangesWithin(int unit, Day day)
    {
        var first = At(unit, plan.Calendar.MomentAt(day.FirstStep));
        var steps = Enumerable.Range(day.FirstStep, day.EndStep - day.FirstStep);
        return steps.Any(step => At(unit, plan.Calendar.MomentAt(step)) != first);
    }
}
