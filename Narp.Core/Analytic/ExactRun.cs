namespace Narp.Core;

/// <summary>A whole study by convolution.</summary>
internal sealed class ExactRun : IBreakdown
{
    private readonly StepRisks[] risks;

    public ExactRun(Plan plan, RunOptions options)
    {
        (Plan, Convolution, risks) = (plan, new Convolution(plan), new StepRisks[plan.Pool + 1]);

        // The pool takes longest, so it starts first.
        var parallel = new ParallelOptions
        {
            MaxDegreeOfParallelism = options.Threads ?? Environment.ProcessorCount,
            CancellationToken = options.Cancellation,
        };
        Parallel.For(0, risks.Length, parallel, index => risks[plan.Pool - index] = Convolution.Risks(plan.Pool - index));
        Results = new Results(plan, 0, converged: true, [.. Reserve.ByPlace(plan).Select(IndicesOf)])
        {
            Warnings = [.. plan.Warnings, .. new[] { Convolution.Step.Warning }.OfType<Problem>()],
        };
    }

    public Plan Plan { get; }

    public Convolution Convolution { get; }

    public Results Results { get; }

    public LossIndices Month(int place, int month) =>
        Exact(Convolution.Totals(risks[place], step => Plan.Calendar.DayAt(step).Month == month));

    public IEnumerable<StepRisk> Steps()
    {
        for (int step = 0; step < Plan.Calendar.LongestYearSteps; step++)
        {
            for (int place = 0; place < risks.Length; place++)
            {
                (double chance, double mwh, double weight) = (0, 0, 0);
                foreach (var weather in Plan.Calendar.Weathers)
                {
                    double share = step < weather.StepCount ? weather.Probability : 0;
                    int at = Math.Min(weather.FirstStep + step, weather.EndStep - 1);
                    (chance, mwh, weight) = (
                        chance + (share * risks[place].Chance[at]),
                        mwh + (share * risks[place].Mwh[at]),
                        weight + share);
                }

                yield return new StepRisk(step, place, new(chance / weight, 0), new(mwh / weight, 0));
            }
        }
    }

    public double[] HoursByMonthAndHour()
    {
        double[] hours = new double[YearTotals.Months * 24];
        foreach (var weather in Plan.Calendar.Weathers)
        {
            for (int step = weather.FirstStep; step < weather.EndStep; step++)
            {
                hours[Plan.Calendar.MonthAndHour(weather, step)] +=
                    weather.Probability * risks[Plan.Pool].Chance[step] * Plan.Calendar.StepHours;
            }
        }

        return hours;
    }

    private static LossIndices Exact(Triple totals) => new(new(totals.Hours, 0), new(totals.Days, 0), new(totals.Mwh, 0));

    private Indices IndicesOf(Reserve reserve, int place)
    {
        var total = Exact(Convolution.Totals(risks[place], _ => true));
        return new Indices(ResultsBuilder.NameOf(Plan, place), total, reserve)
        {
            Neue = ResultsBuilder.Normalise(total.Eue, reserve),
            Xlol = new(total.Hlole.Mean > 0 ? total.Eue.Mean / total.Hlole.Mean : 0, 0),
            Popm = new(
                1
                    - Plan.Calendar.Weathers.Sum(weather =>
                        weather.Probability * risks[place].Chance[Plan.Loads.PeakStepOfWeather[weather.Index]]),
                0),
        };
    }
}
