namespace Narp.Core;

/// <summary>A whole study by convolution.</summary>
internal sealed class ExactRun : IBreakdown
{
    private readonly StepRisks[] risks;

    public ExactRun(Plan plan, RunOptions options)
    {
        Plan = plan;
        Convolution = new Convolution(plan);
        risks = new StepRisks[plan.Pool + 1];

        // The pool takes longest, so it starts first.
        var parallel = new ParallelOptions
        {
            MaxDegreeOfParallelism = options.Threads ?? Environment.ProcessorCount,
            CancellationToken = options.Cancellation,
        };
        Parallel.For(0, risks.Length, parallel, index =>
            risks[plan.Pool - index] = Convolution.Risks(plan.Pool - index)
        );
        ImmutableArray<Indices> places = [.. Reserve.ByPlace(plan).Select(IndicesOf)];
        Results = new Results(plan, 0, converged: true, places)
        {
            Warnings =
            [
                .. plan.Warnings,
                .. new[] { Convolution.Step.Warning }.OfType<Problem>(),
                .. RunCautions.OfLossDays(places),
            ],
        };
    }

    public Plan Plan { get; }

    public Convolution Convolution { get; }

    public Results Results { get; }

    public IEnumerable<(LossIndices Losses, Estimate Lold)> Months(int place)
    {
        for (int month = 0; month < YearTotals.Months; month++)
        {
            var totals = Convolution.Totals(risks[place], step => Plan.Calendar.DayAt(step).Month == month);
            yield return (
                Exact(totals),
                new Estimate(Convolution.LossDays(risks[place], day => day.Month == month), 0)
            );
        }
    }

    public IEnumerable<StepRisk> Steps()
    {
        for (int step = 0; step < Plan.Calendar.LongestYearSteps; step++)
        {
            for (int place = 0; place < risks.Length; place++)
            {
                yield return new StepRisk(
                    step,
                    place,
                    new(Mean(risks[place].Chance, step), 0),
                    new(Mean(risks[place].Mwh, step), 0)
                );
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

    private static LossIndices Exact(Triple totals) =>
        new(new(totals.Hours, 0), new(totals.Days, 0), new(totals.Mwh, 0));

    /// <summary>Over the weather years, for a step counted from the start of the year.</summary>
    private double Mean(double[] byStep, int step)
    {
        double sum = 0;
        foreach (var weather in Plan.Calendar.Weathers)
        {
            sum += step < weather.StepCount ? weather.Probability * byStep[weather.FirstStep + step] : 0;
        }

        return sum;
    }

    private Indices IndicesOf(Reserve reserve, int place)
    {
        var total = Exact(Convolution.Totals(risks[place], _ => true));
        return new Indices(ResultsBuilder.NameOf(Plan, place), total, reserve)
        {
            Lold = new(Convolution.LossDays(risks[place], _ => true), 0),
            Neue = ResultsBuilder.Normalise(total.Eue, reserve),
            Xlol = new(total.Hlole.Mean > 0 ? total.Eue.Mean / total.Hlole.Mean : 0, 0),
            Popm = new(
                1
                    - Plan.Calendar.Weathers.Sum(weather =>
                        weather.Probability * risks[place].Chance[Plan.Loads.PeakStepOfWeather[weather.Index]]
                    ),
                0
            ),
        };
    }
}
