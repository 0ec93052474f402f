using System.Runtime.InteropServices;

namespace Narp.Core.Sampling.Importance;

/// <param name="EndsDevice">Whether this is its device's last entry in the list.</param>
internal readonly record struct SlotProbability(int Slot, bool EndsDevice, double Probability);

/// <summary>A flat list of some devices' probabilities of each state but 0, built once for many proposals.</summary>
internal sealed class SlotProbabilities(StateSlots slots)
{
    private readonly List<SlotProbability> all = [];

    public ReadOnlySpan<SlotProbability> All => CollectionsMarshal.AsSpan(all);

    public void Clear() => all.Clear();

    /// <param name="probabilities">By state, starting with state 0.</param>
    public void Add(int device, ReadOnlySpan<double> probabilities)
    {
        int last = slots.Chains[device].StateCount - 1;
        for (int state = 1; state <= last; state++)
        {
            if (state == last || probabilities[state] > 0)
            {
                all.Add(
                    new SlotProbability(slots.SlotOf(device, state), EndsDevice: state == last, probabilities[state])
                );
            }
        }
    }
}
