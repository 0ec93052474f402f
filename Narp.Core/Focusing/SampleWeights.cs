using Narp.Core.Model;
using Narp.Core.Planning;
using Narp.Core.Sampling;
using Narp.Transmission.Arrays;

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

    private readonly OutageChain[] chains = focus.Slots.Chains;
    private readonly List<(int Device, int State)> notUp = [];
    private readonly List<(int Device, int State)> inherited = [];

    // For each inherited outage: the chances of its device's states in the step in hand, with it and without it.
    private double[] chancesIfOut = [];
    private double[] chancesIfUp = [];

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

        ScratchArray.EnsureLength(ref chancesIfOut, MostStates * inherited.Count);
        ScratchArray.EnsureLength(ref chancesIfUp, MostStates * inherited.Count);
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
        notUp.Clear();
        foreach (int device in focus.Slots.Failing)
        {
            if (sampler.StateAt(device, untilAim.EndStep) is > 0 and int state)
            {
                notUp.Add((device, state));
            }
        }

        for (int index = 0; index < inherited.Count; index++)
        {
            var (device, state) = inherited[index];
            chains[device].GetChancesAfter(state, untilAim, chancesIfOut.AsSpan(MostStates * index));
            chains[device].GetChancesAfter(0, untilAim, chancesIfUp.AsSpan(MostStates * index));
        }
    }

    /// <summary>The product of the states' factors, with the mean factors put right for the inherited outages.</summary>
    private double LogFactor(Tilt tilt)
    {
        var product = new LogProduct();
        foreach (var (device, state) in notUp)
        {
            product.Times(tilt.Factor(device, state));
        }

        for (int index = 0; index < inherited.Count; index++)
        {
            int device = inherited[index].Device;
            double ifUp = tilt.MeanFactor(device, chancesIfUp.AsSpan(MostStates * index));
            product.Times(ifUp / tilt.MeanFactor(device, chancesIfOut.AsSpan(MostStates * index)));
        }

        return product.Logarithm;
    }

    /// <summary>For each aim, the mean of the product of the factors, if no outage is inherited.</summary>
    private double[] FindLogMeanFactors(ReadOnlySpan<Aim> aims, Window window)
    {
        var tilts = Array.ConvertAll(aims.ToArray(), focus.TiltOf);
        var products = Array.ConvertAll(tilts, _ => new LogProduct());
        Span<double> chances = stackalloc double[MostStates];
        foreach (int device in focus.Slots.Failing)
        {
            if (InheritsState(device, window))
            {
                chains[device].GetChancesAfter(0, new Stretch(window.StartStep, aims[0].Step), chances);
            }
            else
            {
                chains[device].GetChances(aims[0].Step, chances);
            }

            for (int index = 0; index < tilts.Length; index++)
            {
                products[index].Times(tilts[index].MeanFactor(device, chances));
            }
        }

        return Array.ConvertAll(products, product => product.Logarithm);
    }
}
