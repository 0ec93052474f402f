using Narp.Transmission.Grids;

namespace Narp.Core.Model.Planning;

/// <summary>
/// Opens the ties that can carry nothing either way. Left closed in a DC load flow, such a tie would hold its two ends
/// at one angle, and so block the flows on every path beside it.
/// </summary>
internal sealed class TieOpening
{
    private readonly Candidate[] candidates;

    /// <param name="grid">Its susceptances are those of <see cref="Susceptances"/>.</param>
    public TieOpening(Grid grid, Tie[] ties)
    {
        List<Candidate> found = [];
        foreach (var (index, corridor) in grid.Corridors.Index())
        {
            foreach (int tie in corridor.Ties)
            {
                int addedState = ties[tie].States.Length;
                if (addedState < grid.Ties[tie].Susceptances.Length)
                {
                    found.Add(new Candidate(tie, (byte)addedState, index, grid.From[tie] == corridor.From));
                }
            }
        }

        candidates = [.. found];
    }

    /// <summary>By state. An open state is added for a tie that a step's limits may leave with nothing.</summary>
    public static double[] Susceptances(Study study, Tie tie)
    {
        static double InState(TieState state) =>
            state is { ForwardMw: 0, ReverseMw: 0 } ? 0 : Math.Abs(state.Admittance);

        double[] byState = [.. tie.States.Select(InState)];
        return MayLoseADirection(study, tie) ? [.. byState, 0] : byState;
    }

    /// <summary>Moves each tie that these limits leave with nothing to its added state.</summary>
    public void Apply(Limits limits)
    {
        foreach (var (tie, openState, corridor, isAligned) in candidates)
        {
            double alongMw = limits.CorridorForwardMw[corridor];
            double againstMw = limits.CorridorReverseMw[corridor];
            var own = TieLimits.In(limits, tie);
            var capped = isAligned ? own.Capped(alongMw, againstMw) : own.Capped(againstMw, alongMw);
            if (capped is { ForwardMw: 0, ReverseMw: 0 })
            {
                // The screens know an open tie by its own limits of 0.
                capped.CopyTo(limits, tie);
                limits.TieStates[tie] = openState;
            }
        }
    }

    private static bool MayLoseADirection(Study study, Tie tie)
    {
        var rules = study.DeratingRules.Where(rule => rule.TieNumber == tie.Number);
        var interfaces = study.InterfaceLimits.Where(limit => tie.Touches(limit.From) && tie.Touches(limit.To));
        return tie.ForwardLimitMw?.Min == 0
            || tie.ReverseLimitMw?.Min == 0
            || rules.Any(rule => rule.ForwardFactor == 0 || rule.BackwardFactor == 0)
            || interfaces.Any(limit => limit.ForwardMw.Min == 0 || limit.ReverseMw.Min == 0);
    }

    /// <param name="IsAligned">Whether the tie runs in the direction of its corridor.</param>
    private readonly record struct Candidate(int Tie, byte OpenState, int Corridor, bool IsAligned);
}
