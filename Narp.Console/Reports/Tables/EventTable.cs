namespace Narp.Console;

/// <summary>events.csv: each run of consecutive steps with a loss.</summary>
internal sealed class EventTable(Plan plan, CsvTable table)
{
    public const string FileName = "events.csv";

    private readonly EventFinder finder = new(plan);
    private readonly CsvTable rows = table.Header(
        "year",
        "weather_year",
        "scope",
        "name",
        "forecast_level",
        "weight",
        "first_step",
        "start",
        "hours",
        "peak_mw",
        "unserved_mwh"
    );

    public void Write(YearOutcome outcome)
    {
        var weather = plan.Study.Timeline.WeatherYears[outcome.Weather.Index];
        foreach (var found in finder.Find(outcome))
        {
            rows.Number(outcome.Year)
                .Text(weather.Name)
                .Place(plan, found.Place)
                .Number(found.Level + 1)
                .Number(plan.Loads.Weights[found.Level])
                .Number(found.FirstStep - outcome.Weather.FirstStep + 1)
                .Time(weather.Start is null ? null : plan.Calendar.TimeOf(outcome.Weather, found.FirstStep))
                .Number(found.Steps * plan.Calendar.StepHours)
                .Number(found.PeakMw)
                .Number(found.Mwh)
                .EndRow();
        }
    }
}
