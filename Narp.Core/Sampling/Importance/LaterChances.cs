using Narp.Core.Model.Planning;

namespace Narp.Core.Sampling.Importance;

/// <summary>
/// The chance of each state at the end of a stretch, given the state at its start. Where rates vary that takes a pass
/// over the stretch, which the devices of one law share here.
/// </summary>
internal sealed class LaterChances
{
    private readonly Dictionary<(OutageLaw Law, int State), double[]> known = [];
    private Stretch lastStretch;

    public void Get(OutageChain chain, int state, Stretch stretch, Span<double> chances)
    {
        if (!chain.Varies)
        {
            chain.GetChancesAfter(state, stretch, chances);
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
            chain.GetChancesAfter(state, stretch, found);
            known.Add((chain.Law, state), found);
        }

        found.CopyTo(chances);
    }
}
