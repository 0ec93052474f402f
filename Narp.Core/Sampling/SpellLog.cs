using System.Runtime.CompilerServices;
using Narp.Core.Model.Planning;
using Narp.Transmission.Arrays;

namespace Narp.Core.Sampling;

/// <summary>Steps that a device spends in one state, up to but not including the end.</summary>
internal readonly record struct Spell(int FirstStep, int EndStep, int State);

/// <summary>The outage spells (those not in state 0) of all devices, by device and then in order of time.</summary>
internal sealed class SpellLog(DeviceTable devices, int deviceCount)
{
    /// <summary>The index of each device's first spell, followed by the total count.</summary>
    private readonly int[] starts = new int[deviceCount + 1];

    // By device: the state that was last looked up, and the step at which that state ends.
    private readonly byte[] states = new byte[deviceCount];
    private readonly int[] ends = new int[deviceCount];

    private Spell[] spells = [];
    private int count;
    private int firstEndOfTies;

    public ReadOnlySpan<Spell> Of(int device) => spells.AsSpan(starts[device]..starts[device + 1]);

    public void Clear()
    {
        count = 0;
        Rewind();
    }

    /// <summary>Clears the cached states, so that an earlier step can be looked up.</summary>
    public void Rewind()
    {
        firstEndOfTies = 0;
        Array.Clear(ends);
    }

    /// <summary>Adds a spell to the first device that has not been closed yet.</summary>
    public void Add(Spell spell)
    {
        ScratchArray.EnsureLength(ref spells, count + 1);
        spells[count] = spell;
        count++;
    }

    /// <summary>Closes a device's spells. Call it for each in order.</summary>
    public void EndDevice(int device) => starts[device + 1] = count;

    /// <summary>Discards the spells of the device that was closed last, so that they can be drawn again.</summary>
    public void Reopen(int device) => count = starts[device];

    public int StateAt(int device, int step) => SpellAt(device, step).State;

    /// <summary>A cached <see cref="StateAt"/>. Steps must not decrease, unless the log is rewound first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int StateNow(int device, int step)
    {
        if (step >= ends[device])
        {
            Advance(device, step);
        }

        return states[device];
    }

    /// <inheritdoc cref="StateNow"/>
    public ReadOnlySpan<byte> TieStatesNow(int step)
    {
        int first = devices.NumberOfTie(0);
        if (step >= firstEndOfTies)
        {
            firstEndOfTies = int.MaxValue;
            for (int device = first; device < first + devices.TieCount; device++)
            {
                StateNow(device, step);
                firstEndOfTies = Math.Min(firstEndOfTies, ends[device]);
            }
        }

        return states.AsSpan(first, devices.TieCount);
    }

    private void Advance(int device, int step)
    {
        var spell = SpellAt(device, step);
        states[device] = (byte)spell.State;
        ends[device] = spell.EndStep;
    }

    /// <summary>The outage spell that contains the step, or else a spell in state 0 up to the next outage.</summary>
    private Spell SpellAt(int device, int step)
    {
        var own = Of(device);
        int low = 0;
        int high = own.Length;
        while (low < high)
        {
            int middle = (low + high) / 2;
            if (own[middle].EndStep <= step)
            {
                low = middle + 1;
            }
            else
            {
                high = middle;
            }
        }

        if (low == own.Length)
        {
            return new Spell(step, int.MaxValue, State: 0);
        }

        return own[low].FirstStep <= step ? own[low] : new Spell(step, own[low].FirstStep, State: 0);
    }
}
