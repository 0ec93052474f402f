using Narp.Core.Model.Planning;

namespace Narp.Core.Sampling;

/// <summary>The probability of each of a device's states, in each step.</summary>
internal sealed class StateDistribution(Series[] byState)
{
    public int StateCount => byState.Length;

    public bool Varies { get; } = Array.Exists(byState, series => series.Varies);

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
        Span<double> chances = stackalloc double[byState.Length];
        foreach (var weather in calendar.Weathers)
        {
            for (int step = weather.FirstStep; step < weather.EndStep; step++)
            {
                if (step > weather.FirstStep)
                {
                    CarryInto(step, chances, leaveChance[step], repairChance[step]);
                }

                for (int state = 0; state < carried.Length; state++)
                {
                    chances[state] = step == weather.FirstStep ? byState[state][step] : chances[state];
                    carried[state][step] = chances[state];
                }
            }
        }

        return new StateDistribution(Array.ConvertAll(carried, Series.Adopt));
    }

    /// <summary>The chance of each state in the step at the end of a stretch, given the state in its first.</summary>
    public void GetChancesAfter(int state, Stretch stretch, (Series Leave, Series Repair) inStep, Span<double> chances)
    {
        chances.Clear();
        if (!Varies && !inStep.Leave.Varies && !inStep.Repair.Varies)
        {
            GetSteadyChances(state, stretch.StepCount, (inStep.Leave.Max, inStep.Repair.Max), chances);
            return;
        }

        chances[state] = 1;
        for (int step = stretch.FirstStep + 1; step <= stretch.EndStep; step++)
        {
            CarryInto(step, chances, inStep.Leave[step], inStep.Repair[step]);
        }
    }

    private void GetSteadyChances(int first, int steps, (double Leave, double Repair) inStep, Span<double> chances)
    {
        // Being away or not is a chain of two states, whose memory fades by the same factor in each step.
        double changes = inStep.Leave + inStep.Repair;
        double awayAtLast = changes > 0 ? inStep.Leave / changes : 0;
        double awayAtFirst = first == 0 ? 0 : 1;
        double away = awayAtLast + ((awayAtFirst - awayAtLast) * Math.Pow(1 - changes, steps));
        double unrepaired = first == 0 ? 0 : Math.Pow(1 - inStep.Repair, steps);
        double allShares = Beyond(0, step: 0);
        for (int state = 1; state < chances.Length && allShares > 0; state++)
        {
            chances[state] = Math.Max(0, away - unrepaired) * byState[state][0] / allShares;
        }

        chances[0] = 1 - away;
        chances[first] += unrepaired;
    }

    private void CarryInto(int step, Span<double> chances, double leaveChance, double repairChance)
    {
        double leaving = chances[0] * leaveChance;
        double away = Beyond(0, step);
        double sum = 0;
        for (int state = 1; state < chances.Length; state++)
        {
            double arriving = away > 0 ? leaving * byState[state][step] / away : 0;
            chances[state] = (chances[state] * (1 - repairChance)) + arriving;
            sum += chances[state];
        }

        chances[0] = Math.Max(0, 1 - sum);
    }
}
