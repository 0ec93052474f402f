using Narp.Core.Model.Planning;

namespace Narp.Core.Sampling;

/// <summary>The probability of each of a device's states, in each step.</summary>
internal sealed class StateDistribution(Series[] byState)
{
    public int StateCount => byState.Length;

    public bool Varies { get; } = Array.Exists(byState, series => series.Varies);

    public Series this[int state] => byState[state];

    /// <summary>The total probability of the states numbered above this one.</summary>
    public double Beyond(int state, int step)
    {
        double sum = 0;
        for (int later = state + 1; later < byState.Length; later++)
        {
            sum += byState[later][step];
        }

        return sum;
    }

    /// <summary>The inverse of the cumulative distribution, which is summed from the last state down.</summary>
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
    /// The exact marginal distribution of the sequential method in each step. Each weather year starts from this
    /// stationary distribution, which the transition probabilities then carry forward step by step.
    /// </summary>
    public StateDistribution Marginal(Series leave, Series repair, StudyCalendar calendar)
    {
        double[][] carried = [.. byState.Select(_ => new double[calendar.StepCount])];
        Span<double> probabilities = stackalloc double[byState.Length];
        foreach (var weather in calendar.Weathers)
        {
            for (int step = weather.FirstStep; step < weather.EndStep; step++)
            {
                if (step > weather.FirstStep)
                {
                    CarryInto(step, probabilities, leave[step], repair[step]);
                }

                for (int state = 0; state < carried.Length; state++)
                {
                    probabilities[state] = step == weather.FirstStep ? byState[state][step] : probabilities[state];
                    carried[state][step] = probabilities[state];
                }
            }
        }

        return new StateDistribution(Array.ConvertAll(carried, Series.Adopt));
    }

    /// <summary>The state probabilities at the stretch's end step, given the state at its first step.</summary>
    public void GetProbabilitiesAfter(
        int state,
        Stretch stretch,
        (Series Leave, Series Repair) inStep,
        Span<double> probabilities
    )
    {
        probabilities.Clear();
        if (!Varies && !inStep.Leave.Varies && !inStep.Repair.Varies)
        {
            GetSteadyProbabilities(state, stretch.StepCount, (inStep.Leave.Max, inStep.Repair.Max), probabilities);
            return;
        }

        probabilities[state] = 1;
        for (int step = stretch.FirstStep + 1; step <= stretch.EndStep; step++)
        {
            CarryInto(step, probabilities, inStep.Leave[step], inStep.Repair[step]);
        }
    }

    private void GetSteadyProbabilities(
        int first,
        int steps,
        (double Leave, double Repair) inStep,
        Span<double> probabilities
    )
    {
        // Up or not up is a two-state Markov chain, which approaches its stationary distribution geometrically.
        double changes = inStep.Leave + inStep.Repair;
        double awayInLongRun = changes > 0 ? inStep.Leave / changes : 0;
        double awayAtFirst = first == 0 ? 0 : 1;
        double away = awayInLongRun + ((awayAtFirst - awayInLongRun) * Math.Pow(1 - changes, steps));
        double unrepaired = first == 0 ? 0 : Math.Pow(1 - inStep.Repair, steps);
        double allShares = Beyond(0, step: 0);
        for (int state = 1; state < probabilities.Length && allShares > 0; state++)
        {
            probabilities[state] = Math.Max(0, away - unrepaired) * byState[state][0] / allShares;
        }

        probabilities[0] = 1 - away;
        probabilities[first] += unrepaired;
    }

    private void CarryInto(int step, Span<double> probabilities, double leave, double repair)
    {
        double leaving = probabilities[0] * leave;
        double away = Beyond(0, step);
        double sum = 0;
        for (int state = 1; state < probabilities.Length; state++)
        {
            double arriving = away > 0 ? leaving * byState[state][step] / away : 0;
            probabilities[state] = (probabilities[state] * (1 - repair)) + arriving;
            sum += probabilities[state];
        }

        probabilities[0] = Math.Max(0, 1 - sum);
    }
}
