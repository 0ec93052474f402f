using System.Runtime.InteropServices;
using Narp.Core.Model;
using Narp.Core.Model.Planning;

namespace Narp.Core.Sampling.Importance;

/// <summary>What the losses of a window count for, on one thread.</summary>
/// <remarks>
/// A year's plain path meets the window with the chance of its weather. Each aim there adds its count of samples, which
/// draw a given course of events more often than nature by their likelihood ratio. The weight is nature's rate of that
/// course over the rate of all these together (Veach's balance heuristic). So the weighted losses have the true mean,
/// whichever path they come from, and no weight is above 1.
/// </remarks>
internal sealed class SampleWeights(ImportancePlan importance)
{
    private const int MostStates = SizeLimits.TieStates;

    private readonly LaterChances later = new();
    private readonly OutageChain[] chains = importance.Slots.Chains;
    private readonly List<(int Device, int State)> inherited = [];

    /// <summary>The slots of the states that are not first ones in the step in hand.</summary>
    private readonly List<int> slotsNotUp = [];

    // For the devices with an inherited outage: their chances in that step without it, and with it.
    private readonly StateChances ifUp = new(importance.Slots);
    private readonly StateChances ifInherited = new(importance.Slots);

    /// <param name="sampler">It has drawn the window, as part of a year or by itself.</param>
    public double Of(Window window, Sampler sampler)
    {
        FindInherited(window, sampler);
        double rate = window.Weather.Probability;
        ReadOnlySpan<Stratum> strata = importance.Strata.AsSpan(window.Strata);
        while (!strata.IsEmpty)
        {
            int count = 1;
            while (count < strata.Length && strata[count].Step == strata[0].Step)
            {
                count++;
            }

            rate += RateOf(strata[..count], window, sampler);
            strata = strata[count..];
        }

        return window.Weather.Probability / rate;
    }

    private bool InheritsState(int device, Window window) =>
        window.Inherits && importance.Plan.DrawsSpells && chains[device].Sojourns is not null;

    private void FindInherited(Window window, Sampler sampler)
    {
        inherited.Clear();
        foreach (int device in window.Inherits ? importance.Slots.Failing : [])
        {
            if (InheritsState(device, window) && sampler.StateAt(device, window.StartStep) is > 0 and int state)
            {
                inherited.Add((device, state));
            }
        }
    }

    /// <summary>The counts of the aims of one step, each times its likelihood ratio.</summary>
    private double RateOf(ReadOnlySpan<Stratum> strata, Window window, Sampler sampler)
    {
        int step = strata[0].Step;
        FindStates(new Stretch(window.StartStep, step), sampler);
        double[] logMeanFactors = importance.LogMeanFactors[step] ??= FindLogMeanFactors(strata, window);
        double rate = 0;
        for (int index = 0; index < strata.Length; index++)
        {
            rate +=
                strata[index].Count * Math.Exp(LogFactor(importance.ProposalOf(strata[index])) - logMeanFactors[index]);
        }

        return rate;
    }

    private void FindStates(Stretch untilStratum, Sampler sampler)
    {
        slotsNotUp.Clear();
        foreach (int device in importance.Slots.Failing)
        {
            if (sampler.StateAt(device, untilStratum.EndStep) is > 0 and int state)
            {
                slotsNotUp.Add(importance.Slots.SlotOf(device, state));
            }
        }

        ifUp.Clear();
        ifInherited.Clear();
        Span<double> chances = stackalloc double[MostStates];
        foreach (var (device, state) in inherited)
        {
            later.Get(chains[device], 0, untilStratum, chances);
            ifUp.Add(device, chances);
            later.Get(chains[device], state, untilStratum, chances);
            ifInherited.Add(device, chances);
        }
    }

    /// <summary>
    /// The product of the states' factors, with the mean factors put right for the inherited outages.
    /// </summary>
    private double LogFactor(Proposal proposal)
    {
        double logFactor = proposal.LogFactor(CollectionsMarshal.AsSpan(slotsNotUp));
        return logFactor + proposal.LogMeanFactor(ifUp) - proposal.LogMeanFactor(ifInherited);
    }

    /// <summary>For each aim, the mean of the product of the factors, if no outage is inherited.</summary>
    private double[] FindLogMeanFactors(ReadOnlySpan<Stratum> strata, Window window)
    {
        var all = new StateChances(importance.Slots);
        Span<double> chances = stackalloc double[MostStates];
        foreach (int device in importance.Slots.Failing)
        {
            if (InheritsState(device, window))
            {
                later.Get(chains[device], 0, new Stretch(window.StartStep, strata[0].Step), chances);
            }
            else
            {
                chains[device].GetChances(strata[0].Step, chances);
            }

            all.Add(device, chances);
        }

        return Array.ConvertAll(strata.ToArray(), stratum => importance.ProposalOf(stratum).LogMeanFactor(all));
    }
}
