using Narp.Console.Reports.Json;

namespace Narp.Console.Reports.Html;

/// <summary>What the charts of report.html need beyond results.json. Its size does not grow with the years.</summary>
internal static class ChartData
{
    public const int AreasShown = 15;

    private const int CurvePoints = 120;
    private const int MaximumBins = 40;
    private const int MaximumStretches = 400;

    /// <summary>A horizon of at least this many days is shown day by day, if that does not give too many stretches.</summary>
    private const int FewestDailyStretches = 30;

    /// <summary>Keeps a value on the edge of a bin from falling into the one below by round-off.</summary>
    private const double BinRoundOff = 1e-9;

    public static byte[] Write(Results results) => JsonWriter.Document(indented: false, json => Write(json, results));

    private static void Write(JsonWriter json, Results results)
    {
        json.Add("mostAreas", AreasShown);
        json.Add("heat", results.HoursByMonthAndHour());
        json.Add("weeks", Enumerable.Range(0, results.Places.Length), place => WriteWeeks(json, results.Study, place));
        if (results is SampledResults sampled)
        {
            json.Add("histogram", () => WriteHistogram(json, sampled));
            json.Add("tail", () => WriteTail(json, sampled));
            json.Add("convergence", () => WriteConvergence(json, sampled));
            json.Add("stored", () => WriteStoredEnergy(json, sampled));
        }
    }

    private static double StepHours(Results results) => results.Study.Study.Timeline.Step.TotalHours;

    private static void WriteWeeks(JsonWriter json, CheckedStudy study, int place)
    {
        var weeks = study.WeeklyMargins(place).ToList();
        json.Add("week", weeks.Select(week => (double)week.Week));
        json.Add("load", weeks.Select(week => Math.Round(week.LoadMw, 1)));
        json.Add("maintenance", weeks.Select(week => Math.Round(week.MaintenanceMw, 1)));
        json.Add("margin", weeks.Select(week => Math.Round(week.MarginMw, 1)));
    }

    private static void WriteHistogram(JsonWriter json, SampledResults results)
    {
        double[] hours = [.. results.ByYear(results.Study.Pool).Select(year => year.Hlole)];
        double stepHours = StepHours(results);
        double width = stepHours * (Math.Floor(hours.Max() / stepHours / MaximumBins) + 1);
        int BinOf(double value) => (int)((value / width) + BinRoundOff);

        double[] shares = new double[BinOf(hours.Max()) + 1];
        foreach (double value in hours)
        {
            shares[BinOf(value)] += 1.0 / hours.Length;
        }

        json.Add("width", width);
        json.Add("shares", shares);
    }

    private static void WriteTail(JsonWriter json, SampledResults results)
    {
        double Probability(int point) => Math.Pow(results.Years + 1.0, -(double)point / CurvePoints);

        double[] probabilities = [.. Enumerable.Range(0, CurvePoints + 1).Select(Probability)];
        json.Add("probability", probabilities);
        json.Add("mwh", results.UnservedMwhExceeded(results.Study.Pool, probabilities));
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
        json.Add("label", $"{StatisticName(test)}, {study.NameOf((test.AreaNumber - 1) ?? study.Pool)}");
        json.Add("year", points.Select(point => (double)point.Years));
        json.Add("mean", points.Select(point => point.Mean));
        json.Add("halfWidth", points.Select(point => Estimate.Z95 * point.StandardError));
    }

    private static string StatisticName(ConvergenceTest test) =>
        (test.UsesEnergy, test.UsesDailyPeaks) switch
        {
            (true, true) => "Shortfall at daily peaks (MW)",
            (true, false) => ShownIndices.Heading(AdequacyIndex.Eue),
            (false, true) => ShownIndices.Heading(AdequacyIndex.Lole),
            (false, false) => ShownIndices.Heading(AdequacyIndex.Hlole),
        };

    // A long horizon is shown by stretches, each with its lowest, mean and highest.
    private static void WriteStoredEnergy(JsonWriter json, SampledResults results)
    {
        double[] storedMwh = [.. results.MeanStoredMwh()];
        int length = StepsInStretch(storedMwh.Length, StepHours(results));
        double[][] stretches = [.. storedMwh.Chunk(length)];
        json.Add("stretchHours", length * StepHours(results));
        json.Add("lowest", stretches.Select(Enumerable.Min));
        json.Add("mean", stretches.Select(Enumerable.Average));
        json.Add("highest", stretches.Select(Enumerable.Max));
    }

    private static int StepsInStretch(int steps, double stepHours)
    {
        if (steps <= MaximumStretches)
        {
            return 1;
        }

        double days = steps * stepHours / TimeSpan.HoursPerDay;
        if (days is >= FewestDailyStretches and <= MaximumStretches)
        {
            return (int)Math.Ceiling(TimeSpan.HoursPerDay / stepHours);
        }

        return (steps / MaximumStretches) + 1;
    }
}
