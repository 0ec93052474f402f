namespace Narp.Console;

/// <summary>The tidy tables of a run: one row for each observation, one column for each variable.</summary>
internal static class IndexTables
{
    private static readonly string[] LossHeadings =
    [
        "hlole_hours",
        "hlole_stderr",
        "lole_days",
        "lole_stderr",
        "eue_mwh",
        "eue_stderr",
    ];

    public static (string Name, Action<CsvTable> Write)[] Of(IBreakdown run) =>
        [
            ("by-area.csv", table => ByArea(table, run)),
            ("by-month.csv", table => ByMonth(table, run)),
            ("by-hour.csv", table => ByStep(table, run)),
            .. run is SampledRun sampled
                ? new (string, Action<CsvTable>)[]
                {
                    ("by-year.csv", table => ByYear(table, sampled)),
                    ("by-tie.csv", table => ByTie(table, sampled)),
                }
                : [("outage-table.csv", table => Outages(table, (ExactRun)run))],
        ];

    // An area may be named Pool, so the scope says which is meant.
    public static CsvTable Place(this CsvTable table, Plan plan, int place) =>
        table.Text(place == plan.Pool ? "pool" : "area").Text(ResultsBuilder.NameOf(plan, place));

    private static void ByArea(CsvTable table, IBreakdown run)
    {
        table.Header("scope", "name", "index", "unit", "value", "stderr", "lower95", "upper95");
        foreach (var (place, indices) in run.Results.Places.Index())
        {
            foreach (var index in IndexCatalog.Of(indices))
            {
                table.Place(run.Plan, place).Text(index.Path).Text(index.Unit).Number(index.Value.Mean);
                (
                    index.IsEstimate
                        ? table
                            .Number(index.Value.StandardError)
                            .Number(index.Value.Lower)
                            .Number(Math.Min(index.Highest, index.Value.Upper))
                        : table.Text("").Text("").Text("")
                ).EndRow();
            }
        }
    }

    private static void ByMonth(CsvTable table, IBreakdown run)
    {
        table.Header(["scope", "name", "month", .. LossHeadings, "lold_days", "lold_stderr"]);
        for (int place = 0; place <= run.Plan.Pool; place++)
        {
            foreach (var (month, (losses, lold)) in run.Months(place).Index())
            {
                table.Place(run.Plan, place).Number(month + 1);
                table.Estimate(losses.Hlole).Estimate(losses.Lole).Estimate(losses.Eue).Estimate(lold).EndRow();
            }
        }
    }

    private static void ByStep(CsvTable table, IBreakdown run)
    {
        var plan = run.Plan;
        var dated = run.Plan.Study.Timeline.WeatherYears is [{ Start: not null }];
        table.Header("scope", "name", "step", "time", "lolp", "lolp_stderr", "eue_mwh", "eue_stderr");
        foreach (var risk in run.Steps())
        {
            table
                .Place(plan, risk.Place)
                .Number(risk.Step + 1)
                .Time(dated ? plan.Calendar.TimeOf(plan.Calendar.Weathers[0], risk.Step) : null)
                .Estimate(risk.Chance)
                .Estimate(risk.Mwh)
                .EndRow();
        }
    }

    private static void ByYear(CsvTable table, SampledRun run)
    {
        var tally = run.Tally;
        var plan = tally.Plan;
        table.Header("scope", "name", "year", "weather_year", "hlole_hours", "lole_days", "eue_mwh", "lold_days");
        foreach (var (place, entries) in tally.Log.Entries.Index())
        {
            double[] lossDays = run.Results.Places[place].LossDays!.ByYear(tally.Years);
            for (int year = 1, next = 0; year <= tally.Years; year++)
            {
                var totals = next < entries.Count && entries[next].Year == year ? entries[next++].Totals : default;
                table
                    .Place(plan, place)
                    .Number(year)
                    .Text(plan.Study.Timeline.WeatherYears[plan.WeatherOf(year).Index].Name)
                    .Number(totals.Hours)
                    .Number(totals.Days)
                    .Number(totals.Mwh)
                    .Number(lossDays[year - 1])
                    .EndRow();
            }
        }
    }

    private static void ByTie(CsvTable table, SampledRun run)
    {
        table.Header("tie", "from", "to", "hours_at_limit", "hours_stderr", "share_of_loss_hours", "share_stderr");
        foreach (var (index, tie) in run.Plan.Ties.Index())
        {
            table
                .Text(tie.Label)
                .Text(tie.From)
                .Text(tie.To)
                .Estimate(run.AtLimit(index).Hours)
                .Estimate(run.AtLimit(index).Share)
                .EndRow();
        }
    }

    private static void Outages(CsvTable table, ExactRun run)
    {
        table.Header("scope", "name", "outage_mw", "available_mw", "probability", "cumulative_probability");
        for (int place = 0; place <= run.Plan.Pool; place++)
        {
            var (outages, capacityMw) = run.Convolution.TableAtPeak(place);
            for (int steps = 0; steps < outages.Probabilities.Length; steps++)
            {
                if (outages.Probabilities[steps] > 0)
                {
                    double mw = Math.Round(steps * run.Convolution.Step.Mw, 6);
                    table
                        .Place(run.Plan, place)
                        .Number(mw)
                        .Number(Math.Round(capacityMw - mw, 6))
                        .Number(outages.Probabilities[steps])
                        .Number(Math.Min(1, outages.ProbabilityOfAtLeast(steps)))
                        .EndRow();
                }
            }
        }
    }
}
