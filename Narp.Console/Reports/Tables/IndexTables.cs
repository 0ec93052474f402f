namespace Narp.Console.Reports.Tables;

/// <summary>A table that is written when the run has ended.</summary>
internal sealed record ResultTable(string FileName, Action<CsvTable> Write);

/// <summary>The tidy tables of a run: one row for each observation, one column for each variable.</summary>
internal static class IndexTables
{
    public const string OutagesFileName = "outage-table.csv";
    public const string YearsFileName = "by-year.csv";

    public static IEnumerable<ResultTable> Of(Results results)
    {
        yield return new("by-area.csv", table => ByArea(table, results));
        yield return new("by-month.csv", table => ByMonth(table, results));
        yield return new("by-hour.csv", table => ByStep(table, results));
        if (!results.Pool.Emergency.IsEmpty)
        {
            yield return new("by-emergency-step.csv", table => ByEmergencyStep(table, results));
        }

        if (results is SampledResults sampled)
        {
            yield return new(YearsFileName, table => ByYear(table, sampled));
            yield return new("by-tie.csv", table => ByTie(table, sampled));
        }
        else if (results is ExactResults exact)
        {
            yield return new(OutagesFileName, table => Outages(table, exact));
        }
    }

    // An area may be named Pool, so the scope says which is meant.
    public static CsvTable Place(this CsvTable table, CheckedStudy study, int place) =>
        table.Text(place == study.Pool ? "pool" : "area").Text(study.NameOf(place));

    private static void ByArea(CsvTable table, Results results)
    {
        string[] marks = results.Study.IsFocused ? ["of_plain_years"] : [];
        table.Header(["scope", "name", "index", "unit", "value", "stderr", "lower95", "upper95", .. marks]);
        foreach (var (place, indices) in results.Places.Index())
        {
            foreach (var found in indices.All)
            {
                table.Place(results.Study, place).Text(found.Index.Key).Text(found.Index.Unit);
                if (found.Index.IsEstimate)
                {
                    table.Estimate(found.Value).Number(found.Value.Lower).Number(found.Upper);
                }
                else
                {
                    table.Number(found.Value.Mean).Text("").Text("").Text("");
                }

                if (results.Study.IsFocused)
                {
                    table.Text(PlainYears.IsSourceOf(results, found.Index) ? "yes" : "no");
                }

                table.EndRow();
            }
        }
    }

    private static void ByMonth(CsvTable table, Results results)
    {
        string[] losses = ["hlole_hours", "hlole_stderr", "lole_days", "lole_stderr", "eue_mwh", "eue_stderr"];
        table.Header(["scope", "name", "month", .. losses, "lold_days", "lold_stderr"]);
        foreach (var (place, indices) in results.Places.Index())
        {
            foreach (var month in indices.Months())
            {
                table.Place(results.Study, place).Number(month.Month);
                table.Estimate(month.Hlole).Estimate(month.Lole).Estimate(month.Eue).Estimate(month.Lold).EndRow();
            }
        }
    }

    private static void ByStep(CsvTable table, Results results)
    {
        var study = results.Study;
        string[] risks = ["lolp", "lolp_stderr", "eue_mwh", "eue_stderr"];
        table.Header(["scope", "name", "step", "time", .. risks, "month", "day", "hour", "minute", "time_share"]);

        // A step's rows come together, so its time is found once.
        int timedStep = 0;
        var usual = study.UsualTimeOf(timedStep);
        foreach (var risk in results.Steps())
        {
            if (risk.Step != timedStep)
            {
                timedStep = risk.Step;
                usual = study.UsualTimeOf(timedStep);
            }

            table.Place(study, risk.Place).Number(risk.Step + 1).Time(study.TimeOf(usual.WeatherYear, risk.Step));
            table.Estimate(risk.Chance).Estimate(risk.Mwh);
            table.Number(usual.Time.Month).Number(usual.Time.Day).Number(usual.Time.Hour).Number(usual.Time.Minute);
            table.Number(usual.Share).EndRow();
        }
    }

    private static void ByEmergencyStep(CsvTable table, Results results)
    {
        table.Header("scope", "name", "step", "days", "days_stderr", "hours", "hours_stderr", "mwh", "mwh_stderr");
        foreach (var (place, indices) in results.Places.Index())
        {
            foreach (var use in indices.Emergency)
            {
                table.Place(results.Study, place).Text(use.Name);
                table.Estimate(use.Days).Estimate(use.Hours).Estimate(use.Mwh).EndRow();
            }
        }
    }

    private static void ByYear(CsvTable table, SampledResults results)
    {
        var weathers = results.Study.Study.Timeline.WeatherYears;
        table.Header(
            "scope",
            "name",
            "year",
            "weather_year",
            "hlole_hours",
            "lole_days",
            "eue_mwh",
            "lold_days",
            "weight"
        );
        for (int place = 0; place < results.Places.Length; place++)
        {
            foreach (var year in results.ByYear(place))
            {
                table.Place(results.Study, place).Number(year.Year).Text(weathers[year.WeatherYear].Name);
                table.Number(year.Hlole).Number(year.Lole).Number(year.Eue).Number(year.Lold);
                table.Number(year.Weight).EndRow();
            }
        }
    }

    private static void ByTie(CsvTable table, SampledResults results)
    {
        table.Header("tie", "from", "to", "hours_at_limit", "hours_stderr", "share_of_loss_hours", "share_stderr");
        foreach (var (tie, hours, share) in results.Ties())
        {
            table.Text(tie.Label).Text(tie.From).Text(tie.To).Estimate(hours).Estimate(share).EndRow();
        }

        foreach (var (name, hours, share) in results.FlowLimits())
        {
            table.Text(name).Text("").Text("").Estimate(hours).Estimate(share).EndRow();
        }
    }

    private static void Outages(CsvTable table, ExactResults results)
    {
        table.Header("scope", "name", "outage_mw", "available_mw", "probability", "cumulative_probability");
        for (int place = 0; place < results.Places.Length; place++)
        {
            foreach (var state in results.OutageTable(place))
            {
                table.Place(results.Study, place).Number(state.OutageMw).Number(state.AvailableMw);
                table.Number(state.Probability).Number(state.CumulativeProbability).EndRow();
            }
        }
    }
}
