namespace Narp.Console;

/// <summary>What the charts of report.html need beyond results.json. Its size does not grow with the years.</summary>
internal static class ChartData
{
    public const int MostAreas = 15;

    private const int Points = 120;
    private const int MostBins = 40;

    public static byte[] Write(IBreakdown run) => Json.Document(indented: false, json =>
        {
            var plan = run.Plan;
            json.Add("mostAreas", MostAreas).Add("heat", run.HoursByMonthAndHour());
            json.Add("weeks", Enumerable.Range(0, plan.Pool + 1), place => WriteWeeks(json, plan, place));
            if (run is SampledRun sampled)
            {
                json.Add("histogram", () => WriteHistogram(json, sampled.Tally))
                    .Add("tail", () => WriteTail(json, sampled.Tally));
                json.Add("convergence", () => WriteConvergence(json, sampled.Tally))
                    .Add("stored", () => WriteStoredEnergy(json, sampled));
            }
        });

    private static void WriteWeeks(Json json, Plan plan, int place)
    {
        var (first, end) = place == plan.Pool ? (0, plan.AreaCount) : (place, place + 1);
        var peaks = new (int Step, double Mw)?[Core.Calendar.Weeks];
        for (int step = 0; step < plan.Calendar.StepCount; step++)
        {
            double loadMw = 0;
            for (int area = first; area < end; area++)
            {
                loadMw += plan.Loads.BaseMw(step, area);
            }

            ref var peak = ref peaks[plan.Calendar.DayAt(step).Week];
            peak = loadMw <= peak?.Mw ? peak : (step, loadMw);
        }

        var weeks = peaks
            .OfType<(int Step, double Mw)>()
            .Select(peak => (Moment: plan.Calendar.MomentAt(peak.Step), LoadMw: peak.Mw))
            .ToList();
        double Capacity(Moment moment) =>
            Enumerable.Range(first, end - first).Sum(area => plan.Capacities.AreaMw(area, moment));
        json.Add("week", weeks.Select(week => week.Moment.Week + 1.0))
            .Add("load", weeks.Select(week => Math.Round(week.LoadMw, 1)))
            .Add(
                "maintenance",
                weeks.Select(week =>
                    Math.Round(Capacity(week.Moment with { Week = Core.Calendar.Weeks }) - Capacity(week.Moment), 1)
                )
            )
            .Add("margin", weeks.Select(week => Math.Round(Capacity(week.Moment) - week.LoadMw, 1)));
    }

    private static void WriteHistogram(Json json, Tally tally)
    {
        double[] hours = tally.Log.Values(tally.Plan.Pool, year => year.Hours);
        double step = tally.Plan.Calendar.StepHours;
        double highest = hours.Max();
        double width = step * (Math.Floor(highest / step / MostBins) + 1);
        double[] shares = new double[(int)((highest / width) + 1e-9) + 1];
        foreach (double value in hours)
        {
            shares[(int)((value / width) + 1e-9)] += 1.0 / hours.Length;
        }

        json.Add("width", width).Add("shares", shares);
    }

    private static void WriteTail(Json json, Tally tally)
    {
        double[] probabilities =
        [
            .. Enumerable.Range(0, Points + 1).Select(point => Math.Pow(tally.Years + 1.0, -(double)point / Points)),
        ];
        json.Add("probability", probabilities).Add("mwh", TailIndices.Exceeded(tally, tally.Plan.Pool, probabilities));
    }

    private static void WriteConvergence(Json json, Tally tally)
    {
        var plan = tally.Plan;
        var test = tally.Plan.Settings.Convergence;
        List<Convergence> points = [];
        Convergence sums = default;
        foreach (double value in tally.Log.Statistics)
        {
            if ((sums = sums.Add(value)).Years >= (points.Count + 1.0) * tally.Years / Points)
            {
                points.Add(sums);
            }
        }

        string index =
            test.UsesEnergy ? (test.UsesDailyPeaks ? "Shortfall at daily peaks (MW)" : "EUE (MWh)")
            : test.UsesDailyPeaks ? "LOLE (days)"
            : "HLOLE (hours)";
        json.Add("label", $"{index}, {ResultsBuilder.NameOf(plan, test.AreaNumber - 1 ?? plan.Pool)}")
            .Add("year", points.Select(point => (double)point.Years))
            .Add("mean", points.Select(point => point.Mean))
            .Add("halfWidth", points.Select(point => Estimate.Z95 * point.StandardError));
    }

    // A long horizon is shown by stretches, each with its lowest, mean and highest.
    private static void WriteStoredEnergy(Json json, SampledRun run)
    {
        double[] stored = [.. run.Tally.Steps.MeanStoredMwh()];
        double hours = run.Plan.Calendar.StepHours;
        double days = stored.Length * hours / 24;
        int length =
            stored.Length <= 400 ? 1
            : days is >= 30 and <= 400 ? (int)Math.Ceiling(24 / hours)
            : (stored.Length / 400) + 1;
        double[][] stretches = [.. stored.Chunk(length)];
        json.Add("stretchHours", length * hours)
            .Add("lowest", stretches.Select(Enumerable.Min))
            .Add("mean", stretches.Select(Enumerable.Average))
            .Add("highest", stretches.Select(Enumerable.Max));
    }
}
