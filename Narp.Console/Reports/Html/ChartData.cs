using Narp.Console.Reports.Json;

namespace Narp.Console.Reports.Html;

/// <summary>What the charts of report.html need beyond results.json. Its size does not grow with the years.</summary>
internal static class ChartData
{
    public const int AreasShown = 15;

    private const int CurvePoints = 120;
    private const int MaximumBins = 40;

    /// <summary>Keeps a value on the edge of a bin from falling into the one below by round-off.</summary>
    private const double BinRoundOff = 1e-9;

    public static byte[] Write(Results results, WorstEventView? worst) =>
        JsonWriter.Document(indented: false, json => Write(json, results, worst));

    private static void Write(JsonWriter json, Results results, WorstEventView? worst)
    {
        json.Add("mostAreas", AreasShown);
        json.AddChartNumbers("heat", results.HoursByMonthAndHour());
        json.AddObjects("weathers", results.ByWeatherYear(), weather => WriteWeather(json, weather));
        var places = Enumerable.Range(0, results.Places.Length);
        json.AddObjects("weeks", places, place => WriteWeeks(json, results.Study, place));
        if (results is SampledResults sampled)
        {
            json.AddObject("histogram", () => WriteHistogram(json, sampled));
            json.AddObject("tail", () => WriteTail(json, sampled));
            json.AddObject("convergence", () => WriteConvergence(json, sampled));
        }

        worst?.Write(json);
    }

    private static double StepHours(Results results) => results.Study.Study.Timeline.Step.TotalHours;

    private static void WriteWeeks(JsonWriter json, CheckedStudy study, int place)
    {
        var weeks = study.WeeklyMargins(place).ToList();
        json.AddChartNumbers("week", weeks.Select(week => (double)week.Week));
        json.AddChartNumbers("load", weeks.Select(week => Math.Round(week.LoadMw, 1)));
        json.AddChartNumbers("maintenance", weeks.Select(week => Math.Round(week.MaintenanceMw, 1)));
        json.AddChartNumbers("margin", weeks.Select(week => Math.Round(week.MarginMw, 1)));
    }

    private static void WriteHistogram(JsonWriter json, SampledResults results)
    {
        YearIndices[] years = [.. results.ByYear(results.Study.Pool)];
        double mostHours = years.Max(year => year.Hlole);
        double stepHours = StepHours(results);
        double width = stepHours * (Math.Floor(mostHours / stepHours / MaximumBins) + 1);
        int BinOf(double value) => (int)((value / width) + BinRoundOff);

        double[] shares = new double[BinOf(mostHours) + 1];
        foreach (var year in years)
        {
            shares[BinOf(year.Hlole)] += year.Weight;
        }

        json.Add("width", width);
        json.AddChartNumbers("shares", shares);
    }

    private static void WriteTail(JsonWriter json, SampledResults results)
    {
        double Probability(int point) => Math.Pow(results.Years + 1.0, -(double)point / CurvePoints);

        double[] probabilities = [.. Enumerable.Range(0, CurvePoints + 1).Select(Probability)];
        json.AddChartNumbers("probability", probabilities);
        json.AddChartNumbers("mwh", results.UnservedMwhExceeded(results.Study.Pool, probabilities));
    }

    private static void WriteConvergence(JsonWriter json, SampledResults results)
    {
        List<Convergence> points = [];
        foreach (var sums in results.ConvergenceByYear())
        {
            if (sums.Years >= (points.Count + 1.0) * results.Years / CurvePoints)
            {
                points.Add(sums);
            }
        }

        var study = results.Study;
        var test = study.Settings.Convergence;
        int place = test.AreaNumber is int number ? number - 1 : study.Pool;
        json.Add("label", $"{StatisticName(test)}, {study.NameOf(place)}");
        json.AddChartNumbers("year", points.Select(point => (double)point.Years));
        json.AddChartNumbers("mean", points.Select(point => point.Mean));
        json.AddChartNumbers("halfWidth", points.Select(point => Estimate.Z95 * point.StandardError));
    }

    private static string StatisticName(ConvergenceTest test) =>
        (test.UsesEnergy, test.UsesDailyPeaks) switch
        {
            (true, true) => "Shortfall at daily peaks (MW)",
            (true, false) => ShownIndices.Heading(AdequacyIndex.Eue),
            (false, true) => ShownIndices.Heading(AdequacyIndex.Lole),
            (false, false) => ShownIndices.Heading(AdequacyIndex.Hlole),
        };

    private static void WriteWeather(JsonWriter json, WeatherRisk weather)
    {
        json.Add("name", weather.Name);
        json.Add("probability", weather.Probability);
        json.AddChartNumbers("days", weather.LossDaysByWeek);
    }
}
