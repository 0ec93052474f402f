using Narp.Core.Model;
using Narp.Core.Planning;

namespace Narp.Core.Focusing;

/// <summary>
/// Chooses how long before its day a sample leaves the common path. The outages that it inherits there are not tilted,
/// so most must be over by the risky step. But each day of lead has to be dispatched.
/// </summary>
internal static class Lead
{
    /// <summary>The most that inherited outages may add to the logarithm of a sample's mean square weight.</summary>
    private const double AllowedSpread = 0.05;

    private const int AimsTried = 16;
    private const double Growth = 1.4;

    public static int StepsFor(Plan plan, StateSlots slots, Focus focus)
    {
        if (!plan.DrawsSpells || focus.Aims.Length == 0)
        {
            return 0;
        }

        double total = focus.Aims.Sum(aim => aim.Count);
        var comb = new AimComb(focus.Aims);
        Aim[] aims = [.. comb.Spread(total / AimsTried, uniform: 0.5).Select(index => focus.Aims[index])];
        var tilts = Array.ConvertAll(aims, aim => new Tilt(slots, focus.Tilts[aim.Tilt]));
        int stepsADay = plan.Calendar.StepsADay;
        int days = 0;
        while (
            aims.Zip(tilts, (aim, tilt) => SpreadOf(plan, tilt, aim.Step, days * stepsADay)).Average() > AllowedSpread
        )
        {
            days = Math.Max(days + 1, (int)(Growth * days));
        }

        return days * stepsADay;
    }

    private static double SpreadOf(Plan plan, Tilt tilt, int step, int leadSteps)
    {
        int start = plan.Calendar.DayAt(step).FirstStep - leadSteps;
        if (start <= plan.Calendar.WeatherAt(step).FirstStep)
        {
            return 0;
        }

        Span<double> chances = stackalloc double[SizeLimits.TieStates];
        var later = new LaterChances();
        double spread = 0;
        foreach (int device in tilt.Slots.Failing)
        {
            var chain = tilt.Slots.Chains[device];
            double mean = 0;
            double meanSquare = 0;
            for (int state = 0; chain.Sojourns is not null && state < chain.StateCount; state++)
            {
                later.Get(chain, state, new Stretch(start, step), chances);
                double factor = tilt.MeanFactor(device, chances);
                mean += chain.Probability(state)[start] * factor;
                meanSquare += chain.Probability(state)[start] * factor * factor;
            }

            spread += mean > 0 ? Math.Log(meanSquare / (mean * mean)) : 0;
        }

        return spread;
    }
}
