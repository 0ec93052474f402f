using Narp.Core.Estimation;
using Narp.Core.Estimation.Analytic;
using Narp.Core.Model;
using Narp.Core.Model.Planning;

namespace Narp.Core;

/// <summary>The results of convolution: the pool as one node and each area alone, without storage.</summary>
public sealed class ExactResults : Results
{
    /// <summary>Multiples of a step are rounded to this many decimals, which clears round-off.</summary>
    private const int MwDecimals = 6;

    private readonly Convolution convolution;
    private readonly ExactPlace[] places;

    private ExactResults(CheckedStudy study, Convolution convolution, ExactPlace[] places)
        : base(study, places)
    {
        this.convolution = convolution;
        this.places = places;
        Converged = true;
        Problem?[] ofMethod = [convolution.Step.Warning, RunCautions.ChangingUnits(study)];
        Warnings = [.. study.Warnings, .. ofMethod.OfType<Problem>(), .. RunCautions.OfLossDays(Places)];
        Warnings = Warnings.AddRange(RunCautions.OfStandards(this));
    }

    /// <summary>The MW increment to which capacity was discretised.</summary>
    public double CapacityStepMw => convolution.Step.Mw;

    /// <summary>A place's capacity outage table in the step of its highest load.</summary>
    public IEnumerable<OutageState> OutageTable(int place)
    {
        var (table, capacityMw) = convolution.AtPeak(Study.Valid(place));
        for (int steps = 0; steps < table.Probabilities.Length; steps++)
        {
            if (table.Probabilities[steps] > 0)
            {
                double outageMw = Math.Round(steps * CapacityStepMw, MwDecimals);
                double availableMw = Math.Round(capacityMw - outageMw, MwDecimals);
                double cumulative = Math.Min(1, table.ProbabilityOfAtLeast(steps));
                yield return new OutageState(outageMw, availableMw, table.Probabilities[steps], cumulative);
            }
        }
    }

    public override IEnumerable<StepRisk> Steps()
    {
        for (int step = 0; step < Study.Plan.Calendar.LongestYearSteps; step++)
        {
            foreach (var place in places)
            {
                yield return place.At(step);
            }
        }
    }

    public override double[] HoursByMonthAndHour()
    {
        var calendar = Study.Plan.Calendar;
        double[] probabilities = PoolProbabilities;
        double[] hours = new double[CalendarYear.Months * TimeSpan.HoursPerDay];
        foreach (var weather in calendar.Weathers)
        {
            for (int step = weather.FirstStep; step < weather.EndStep; step++)
            {
                hours[calendar.MonthAndHour(weather, step)] +=
                    weather.Probability * probabilities[step] * calendar.StepHours;
            }
        }

        return hours;
    }

    /// <summary>The pool's loss probability in each step of the timeline.</summary>
    internal double[] PoolProbabilities => places[Study.Pool].Risks.Probability;

    internal override PoolYears PoolByYear() =>
        new(new([Pool.Lold.Mean]), new([Pool.Hlole.Mean]), new([Pool.Eue.Mean]));

    private protected override double[] PoolLossDaysByDay() => places[Study.Pool].LossDaysByDay();

    internal override StandardFigure? FigureOf(PlacedStandard placed)
    {
        var standard = placed.Standard;
        if (standard.NeedsWholeYears)
        {
            return null;
        }

        var (totals, lossDays) = places[placed.Place].Within(placed.Covers);
        double years = placed.SeasonsIn(Study.Plan.Calendar).Count;
        var figure = StandardFigure.Exact(
            standard.Index switch
            {
                StandardIndex.Lold => lossDays / years,
                StandardIndex.Lole => totals.Days / years,
                StandardIndex.Hlole => totals.Hours / years,
                StandardIndex.Eue => totals.Mwh / years,
                _ => totals.Mwh * PlaceRisk.PpmPerMwh(placed.DemandMwh(Study.Plan)),
            }
        );
        if (standard.Index != StandardIndex.Lold)
        {
            return figure;
        }

        return figure with
        {
            Ceiling = places[placed.Place].MostLossDays(placed.Covers) / years,
        };
    }

    internal static ExactResults Find(CheckedStudy study, ParallelOptions parallel)
    {
        var convolution = new Convolution(study.Plan);
        var places = new ExactPlace[study.Pool + 1];

        // The pool takes longest, so it starts first.
        void Convolve(int turn)
        {
            int place = study.Pool - turn;
            places[place] = new ExactPlace(study, place, convolution);
        }

        Parallel.For(0, places.Length, parallel, Convolve);
        return new ExactResults(study, convolution, places);
    }
}
