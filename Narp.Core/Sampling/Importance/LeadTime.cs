using Narp.Core.Model;
using Narp.Core.Model.Planning;

namespace Narp.Core.Sampling.Importance;

/// <summary>
/// Chooses how long before its day a sample branches from the common path. The outages that it inherits follow the true
/// outage model, not the proposal, so most should be over by the risky step. But each day of lead costs dispatches.
/// </summary>
internal static class LeadTime
{
    /// <summary>The most that inherited outages may add to the logarithm of a sample's mean square weight.</summary>
    private const double AllowedSpread = 0.05;

    private const int StrataTried = 16;
    private const double Growth = 1.4;

    public static int StepsFor(Plan plan, StateSlots slots, ImportanceDesign design)
    {
        if (!plan.DrawsSpells || design.Strata.Length == 0)
        {
            return 0;
        }

        double total = design.Strata.Sum(stratum => stratum.Count);
        var systematic = new SystematicSampling(design.Strata);
        Stratum[] strata =
        [
            .. systematic.Pick(total / StrataTried, uniform: 0.5).Select(index => design.Strata[index]),
        ];
        var proposals = Array.ConvertAll(strata, stratum => new Proposal(slots, design.Proposals[stratum.Proposal]));
        int stepsADay = plan.Calendar.StepsADay;
        int days = 0;
        while (
            strata
                .Zip(proposals, (stratum, proposal) => SpreadOf(plan, proposal, stratum.Step, days * stepsADay))
                .Average() > AllowedSpread
        )
        {
            days = Math.Max(days + 1, (int)(Growth * days));
        }

        return days * stepsADay;
    }

    private static double SpreadOf(Plan plan, Proposal proposal, int step, int leadSteps)
    {
        int start = plan.Calendar.DayAt(step).FirstStep - leadSteps;
        if (start <= plan.Calendar.WeatherAt(step).FirstStep)
        {
            return 0;
        }

        Span<double> probabilities = stackalloc double[SizeLimits.TieStates];
        var transitions = new TransitionProbabilities();
        double spread = 0;
        foreach (int device in proposal.Slots.Failing)
        {
            var chain = proposal.Slots.Chains[device];
            double mean = 0;
            double meanSquare = 0;
            for (int state = 0; chain.Sojourns is not null && state < chain.StateCount; state++)
            {
                transitions.Get(chain, state, new Stretch(start, step), probabilities);
                double factor = proposal.MeanFactor(device, probabilities);
                mean += chain.Probability(state)[start] * factor;
                meanSquare += chain.Probability(state)[start] * factor * factor;
            }

            spread += mean > 0 ? Math.Log(meanSquare / (mean * mean)) : 0;
        }

        return spread;
    }
}
