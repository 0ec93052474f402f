using System.Runtime.InteropServices;

namespace Narp.Core.Sampling.Importance;

/// <param name="EndsDevice">Whether it is the last that is listed of its device.</param>
internal readonly record struct StateChance(int Slot, bool EndsDevice, double Chance);

/// <summary>
/// Some devices' chances of each state but their first, laid out once for the many tilts that read them.
/// </summary>
internal sealed class StateChances(StateSlots slots)
{
    private readonly List<StateChance> all = [];

    public ReadOnlySpan<StateChance> All => CollectionsMarshal.AsSpan(all);

    public void Clear() => all.Clear();

    /// <param name="chances">Of each of its states, from the first.</param>
    public void Add(int device, ReadOnlySpan<double> chances)
    {
        int last = slots.Chains[device].StateCount - 1;
        for (int state = 1; state <= last; state++)
        {
            if (state == last || chances[state] > 0)
            {
                all.Add(new StateChance(slots.SlotOf(device, state), EndsDevice: state == last, chances[state]));
            }
        }
    }
}
