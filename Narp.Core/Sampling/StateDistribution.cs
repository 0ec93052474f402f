using Narp.Core.Planning;

namespace Narp.Core.Sampling;

/// <summary>The probability of each of a device's states, in each step.</summary>
internal sealed class StateDistribution(Series[] byState)
{
    public int StateCount => byState.Length;

    public bool Varies => Array.Exists(byState, series => series.Varies);

    public Series this[int state] => byState[state];

    /// <summary>The probability of the states after this one.</summary>
    public double Beyond(int state, int step)
    {
        double sum = 0;
        for (int later = state + 1; later < byState.Length; later++)
        {
            sum += byState[later][step];
        }

        return sum;
    }

    /// <summary>The state whose share of the probability, counted from the last state down, holds this value.</summary>
    public int StateAt(double fromTheEnd, int step)
    {
        for (int state = byState.Length - 1; state > 0; state--)
        {
            fromTheEnd -= byState[state][step];
            if (fromTheEnd < 0)
            {
                return state;
            }
        }

        return 0;
    }

    /// <summary>
    /// The exact distribution of the spells that the sequential method draws. Each weather year starts from this
    /// long-run one, and each step follows from the one before.
    /// </summary>
    public StateDistribution Carried(Series leaveChance, Series repairChance, StudyCalendar calendar)
    {
        double[][] carried = [.. byState.Select(_ => new double[calendar.StepCount])];
        foreach (var weather in calendar.Weathers)
        {
            for (int state = 0; state < carried.Length; state++)
            {
                carried[state][weather.FirstStep] = byState[state][weather.FirstStep];
            }

            for (int step = weather.FirstStep + 1; step < weather.EndStep; step++)
            {
                CarryInto(step, carried, leaveChance[step], repairChance[step]);
            }
        }

        return new StateDistribution(Array.ConvertAll(carried, Series.Adopt));
    }

    private void CarryInto(int step, double[][] carried, double leaveChance, double repairChance)
    {
        double leaving = carried[0][step - 1] * leaveChance;
        double away = Beyond(0, step);
        double sum = 0;
        for (int state = 1; state < carried.Length; state++)
        {
            double arriving = away > 0 ? leaving * byState[state][step] / away : 0;
            carried[state][step] = (carried[state][step - 1] * (1 - repairChance)) + arriving;
            sum += carried[state][step];
        }

        carried[0][step] = Math.Max(0, 1 - sum);
    }
}
