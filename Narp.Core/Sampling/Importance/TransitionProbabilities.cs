using Narp.Core.Model.Planning;

namespace Narp.Core.Sampling.Importance;

/// <summary>
/// Multi-step transition probabilities: of each state at the end of a stretch, given the state at its start. Where
/// rates vary they take a pass over the stretch, so they are cached for the devices that share a law.
/// </summary>
internal sealed class TransitionProbabilities
{
    private readonly Dictionary<(OutageLaw Law, int State), double[]> known = [];
    private Stretch lastStretch;

    public void Get(OutageChain chain, int state, Stretch stretch, Span<double> probabilities)
    {
        if (!chain.Varies)
        {
            chain.GetProbabilitiesAfter(state, stretch, probabilities);
            return;
        }

        if (stretch != lastStretch)
        {
            known.Clear();
            lastStretch = stretch;
        }

        if (!known.TryGetValue((chain.Law, state), out double[]? found))
        {
            found = new double[chain.StateCount];
            chain.GetProbabilitiesAfter(state, stretch, found);
            known.Add((chain.Law, state), found);
        }

        found.CopyTo(probabilities);
    }
}
