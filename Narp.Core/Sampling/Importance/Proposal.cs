using System.Runtime.CompilerServices;
using Narp.Core.Model.Planning;

namespace Narp.Core.Sampling.Importance;

/// <summary>
/// A <see cref="ProposalRule"/> for one plan: the factor by which it raises the odds of each device's states.
/// </summary>
internal sealed class Proposal
{
    /// <summary>Enough to make any real outage common. With more, a device would hardly ever be drawn up.</summary>
    private const double LargestFactor = 1e5;

    /// <summary>The odds that a unit is drawn out if the bottleneck needs it so.</summary>
    private const double OddsOfTakenOut = 8;

    // Single precision halves the memory of a large system's many tilts. These rounded factors are the tilt.
    private readonly float[] factors;

    public Proposal(StateSlots slots, ProposalRule rule)
    {
        float FactorOf(double impactMw) =>
            (float)Math.Clamp(Math.Exp(rule.PerMw * impactMw), 1 / LargestFactor, LargestFactor);

        // It serves other weeks too, in which other units are on maintenance.
        var moment = slots.Plan.Calendar.MomentAt(rule.Step) with { Week = Moment.NoMaintenanceWeek };
        Slots = slots;
        factors = Array.ConvertAll(slots.ImpactsMw(rule.Bottleneck, moment), mw => mw == 0 ? 1 : FactorOf(mw));
        foreach (int unit in slots.Failing.Where(device => slots.IsTakenOut(device, rule.Bottleneck)))
        {
            double factor = OddsOfTakenOut / slots.Chains[unit].Probability(Unit.OutState)[rule.Step];
            factors[slots.SlotOf(unit, Unit.OutState)] = (float)Math.Min(LargestFactor, factor);
        }
    }

    public StateSlots Slots { get; }

    /// <summary>That of a first state is 1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Factor(int device, int state) => state == 0 ? 1 : Slots.Of(factors, device)[state - 1];

    public double LargestFactorOf(int device)
    {
        double largest = 1;
        foreach (float factor in Slots.Of(factors, device))
        {
            largest = double.MaxNative(largest, factor);
        }

        return largest;
    }

    /// <summary>Of the product of these states' factors.</summary>
    public double LogFactor(ReadOnlySpan<int> slots)
    {
        var product = new LogProduct();
        foreach (int slot in slots)
        {
            product.Times(factors[slot]);
        }

        return product.Logarithm;
    }

    /// <summary>Of the product of these devices' mean factors.</summary>
    public double LogMeanFactor(StateChances devices)
    {
        var product = new LogProduct();
        double mean = 1;
        foreach (ref readonly var state in devices.All)
        {
            mean += state.Chance * (factors[state.Slot] - 1.0);
            if (state.EndsDevice)
            {
                product.Times(mean);
                mean = 1;
            }
        }

        return product.Logarithm;
    }

    /// <param name="chances">Of each of the device's states.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double MeanFactor(int device, ReadOnlySpan<double> chances)
    {
        var own = Slots.Of(factors, device);
        double mean = chances[0];
        for (int index = 0; index < own.Length; index++)
        {
            mean += chances[index + 1] * own[index];
        }

        return mean;
    }
}
