using System.Runtime.CompilerServices;

namespace Narp.Core.Focusing;


/// <summary>A <see cref="TiltRule"/> for one plan: the factor by which it raises the odds of each device's states.</summary>
internal sealed class Tilt
{
    /// <summary>A spell is redrawn until it suits, so larger factors would cost too many draws.</summary>
    private const double LargestFactor = 1e4;

    // Single precision halves the memory of a large system's many tilts. These rounded factors are the tilt.
    private readonly float[] factors;

    public Tilt(StateSlots slots, TiltRule rule)
    {
        float FactorOf(double harmMw) => (float)Math.Clamp(Math.Exp(rule.PerMw * harmMw), 1 / LargestFactor, LargestFactor);

        Slots = slots;
        factors = Array.ConvertAll(slots.HarmsMw(rule.Bottleneck, rule.Step), mw => mw == 0 ? 1 : FactorOf(mw));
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
