using System.Runtime.InteropServices;
using Narp.Core.Model;
using Narp.Core.Planning;
using Narp.Core.Sampling;

namespace Narp.Core.Focusing;

/// <summary>What the losses of a window count for, on one thread.</summary>
/// <remarks>
/// A year's plain path meets the window with the chance of its weather. Each aim there adds its count of samples, which
/// draw a given course of events more often than nature by their likelihood ratio. The weight is nature's rate of that
/// course over the rate of all these together (Veach's balance heuristic). So the weighted losses have the true mean,
/// whichever path they come from, and no weight is above 1.
/// </remarks>
internal sealed class SampleWeights(FocusPlan focus)
{
    private const int MostStates = SizeLimits.TieStates;

    private readonly LaterChances later = new();
    private readonly OutageChain[] chains = focus.Slots.Chains;
    private readonly List<(int Device, int State)> inherited = [];

    /// <summary>The slots of the states that are not first ones in the step in hand.</summary>
    private readonly List<int> slotsNotUp = [];

    // For the devices with an inherited outage: their chances in that step without it, and with it.
    private readonly StateChances ifUp = new(focus.Slots);
    private readonly StateChances ifInherited = new(focus.Slots);

    /// <param name="sampler">It has drawn the window, as part of a year or by itself.</param>
    public double Of(Window window, Sampler sampler)
    {
        FindInherited(window, sampler);
        double rate = window.Weather.Probability;
        ReadOnlySpan<Aim> aims = focus.Aims.AsSpan(window.Aims);
        while (!aims.IsEmpty)
        {
            int count = 1;
            while (count < aims.Length && aims[count].Step == aims[0].Step)
            {
                count++;
            }

            rate += RateOf(aims[..count], window, sampler);
            aims = aims[count..];
        }

        return window.Weather.Probability / rate;
    }

    private bool InheritsState(int device, Window window) =>
        window.Inherits && focus.Plan.DrawsSpells && chains[device].Sojourns is not null;

    private void FindInherited(Window window, Sampler sampler)
    {
        inherited.Clear();
        foreach (int device in window.Inherits ? focus.Slots.Failing : [])
        {
            if (InheritsState(device, window) && sampler.StateAt(device, window.StartStep) is > 0 and int state)
            {
                inherited.Add((device, state));
            }
        }
    }

    /// <summary>The counts of the aims of one step, each times its likelihood ratio.</summary>
    private double RateOf(ReadOnlySpan<Aim> aims, Window window, Sampler sampler)
    {
        int step = aims[0].Step;
        FindStates(new Stretch(window.StartStep, step), sampler);
        double[] logMeanFactors = focus.LogMeanFactors[step] ??= FindLogMeanFactors(aims, window);
        double rate = 0;
        for (int index = 0; index < aims.Length; index++)
        {
            rate += aims[index].Count * Math.Exp(LogFactor(focus.TiltOf(aims[index])) - logMeanFactors[index]);
        }

        return rate;
    }

    private void FindStates(Stretch untilAim, Sampler sampler)
    {
        slotsNotUp.Clear();
        foreach (int device in focus.Slots.Failing)
        {
            if (sampler.StateAt(device, untilAim.EndStep) is > 0 and int state)
            {
                slotsNotUp.Add(focus.Slots.SlotOf(device, state));
            }
        }

        ifUp.Clear();
        ifInherited.Clear();
        Span<double> chances = stackalloc double[MostStates];
        foreach (var (device, state) in inherited)
        {
            later.Get(chains[device], 0, untilAim, chances);
            ifUp.Add(device, chances);
            later.Get(chains[device], state, untilAim, chances);
            ifInherited.Add(device, chances);
        }
    }

    /// <summary>
    /// The product of the states' factors, with the mean factors put right for the inherited outages.
    /// </summary>
    private double LogFactor(Tilt tilt)
    {
        double logFactor = tilt.LogFactor(CollectionsMarshal.AsSpan(slotsNotUp));
        return logFactor + tilt.LogMeanFactor(ifUp) - tilt.LogMeanFactor(ifInherited);
    }

    /// <summary>For each aim, the mean of the product of the factors, if no outage is inherited.</summary>
    private double[] FindLogMeanFactors(ReadOnlySpan<Aim> aims, Window window)
    {
        var all = new StateChances(focus.Slots);
        Span<double> chances = stackalloc double[MostStates];
        foreach (int device in focus.Slots.Failing)
        {
            if (InheritsState(device, window))
            {
                later.Get(chains[device], 0, new Stretch(window.StartStep, aims[0].Step), chances);
            }
            else
            {
                chains[device].GetChances(aims[0].Step, chances);
            }

            all.Add(device, chances);
        }

        return Array.ConvertAll(aims.ToArray(), aim => focus.TiltOf(aim).LogMeanFactor(all));
    }
}
