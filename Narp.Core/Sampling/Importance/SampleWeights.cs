using System.Runtime.InteropServices;
using Narp.Core.Model;
using Narp.Core.Model.Planning;

namespace Narp.Core.Sampling.Importance;

/// <summary>Computes the importance weight of the losses in a window. Each thread has its own.</summary>
/// <remarks>
/// The weight is the trajectory's probability under the true outage model, divided by the expected number of times that
/// the plain year and all samples together draw it (Veach's balance heuristic). That is p / (p + sum of n * L), where p
/// is the probability of the weather year, and each stratum in the window has count n and likelihood ratio L (proposal
/// over true model). So the weighted losses have the true mean, whichever sample they come from, and no weight is above
/// 1.
/// </remarks>
internal sealed class SampleWeights(ImportancePlan importance)
{
    private const int MostStates = SizeLimits.TieStates;

    private readonly TransitionProbabilities transitions = new();
    private readonly OutageChain[] chains = importance.Slots.Chains;
    private readonly List<(int Device, int State)> inherited = [];

    /// <summary>The slots of the states other than 0 that devices have in the current stratum's step.</summary>
    private readonly List<int> slotsNotUp = [];

    // For devices with an inherited outage: their state probabilities in that step, without and with that outage.
    private readonly SlotProbabilities ifUp = new(importance.Slots);
    private readonly SlotProbabilities ifInherited = new(importance.Slots);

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

    /// <summary>The sum, over the strata of one step, of count times likelihood ratio.</summary>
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

    private void FindStates(Stretch toStratumStep, Sampler sampler)
    {
        slotsNotUp.Clear();
        foreach (int device in importance.Slots.Failing)
        {
            if (sampler.StateAt(device, toStratumStep.EndStep) is > 0 and int state)
            {
                slotsNotUp.Add(importance.Slots.SlotOf(device, state));
            }
        }

        ifUp.Clear();
        ifInherited.Clear();
        Span<double> probabilities = stackalloc double[MostStates];
        foreach (var (device, state) in inherited)
        {
            transitions.Get(chains[device], 0, toStratumStep, probabilities);
            ifUp.Add(device, probabilities);
            transitions.Get(chains[device], state, toStratumStep, probabilities);
            ifInherited.Add(device, probabilities);
        }
    }

    /// <summary>
    /// The log product of the states' factors, with a correction to the normalising constant for inherited outages.
    /// </summary>
    private double LogFactor(Proposal proposal)
    {
        double logFactor = proposal.LogFactor(CollectionsMarshal.AsSpan(slotsNotUp));
        return logFactor + proposal.LogMeanFactor(ifUp) - proposal.LogMeanFactor(ifInherited);
    }

    /// <summary>For each stratum, the log normalising constant of its proposal if no outage is inherited.</summary>
    private double[] FindLogMeanFactors(ReadOnlySpan<Stratum> strata, Window window)
    {
        var all = new SlotProbabilities(importance.Slots);
        Span<double> probabilities = stackalloc double[MostStates];
        foreach (int device in importance.Slots.Failing)
        {
            if (InheritsState(device, window))
            {
                transitions.Get(chains[device], 0, new Stretch(window.StartStep, strata[0].Step), probabilities);
            }
            else
            {
                chains[device].GetProbabilities(strata[0].Step, probabilities);
            }

            all.Add(device, probabilities);
        }

        return Array.ConvertAll(strata.ToArray(), stratum => importance.ProposalOf(stratum).LogMeanFactor(all));
    }
}
