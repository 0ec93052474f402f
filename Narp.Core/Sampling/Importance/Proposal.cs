using System.Runtime.CompilerServices;
using Narp.Core.Model.Planning;

namespace Narp.Core.Sampling.Importance;

/// <summary>
/// A proposal distribution for one plan, from a <see cref="ProposalRule"/>. A state's probability is its true one times
/// a factor, divided by the device's mean factor so that the probabilities sum to 1.
/// </summary>
internal sealed class Proposal
{
    /// <summary>Enough to make any real outage common. With more, a device would hardly ever be drawn up.</summary>
    private const double LargestFactor = 1e5;

    /// <summary>The approximate odds of drawing a unit out, if the bottleneck assumes that it is out.</summary>
    private const double OddsOfTakenOut = 8;

    // Single precision halves the memory of many proposals. It adds no bias: draws and weights use the same factors.
    private readonly float[] factors;

    public Proposal(StateSlots slots, ProposalRule rule)
    {
        float FactorOf(double impactMw) =>
            (float)Math.Clamp(Math.Exp(rule.PerMw * impactMw), 1 / LargestFactor, LargestFactor);

        // The proposal is also used in weeks with other units on maintenance, so it ignores maintenance.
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

    /// <summary>The factor of state 0 is 1.</summary>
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

    /// <summary>The logarithm of the product of these states' factors.</summary>
    public double LogFactor(ReadOnlySpan<int> slots)
    {
        var product = new LogProduct();
        foreach (int slot in slots)
        {
            product.Times(factors[slot]);
        }

        return product.Logarithm;
    }

    /// <summary>The logarithm of the product of these devices' mean factors: the normalising constant.</summary>
    public double LogMeanFactor(SlotProbabilities devices)
    {
        var product = new LogProduct();
        double mean = 1;
        foreach (ref readonly var state in devices.All)
        {
            mean += state.Probability * (factors[state.Slot] - 1.0);
            if (state.EndsDevice)
            {
                product.Times(mean);
                mean = 1;
            }
        }

        return product.Logarithm;
    }

    /// <param name="probabilities">The true probability of each of the device's states.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double MeanFactor(int device, ReadOnlySpan<double> probabilities)
    {
        var own = Slots.Of(factors, device);
        double mean = probabilities[0];
        for (int index = 0; index < own.Length; index++)
        {
            mean += probabilities[index + 1] * own[index];
        }

        return mean;
    }
}
