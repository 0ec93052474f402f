namespace Narp.Console.Reports.Tables;

/// <summary>events.csv: each run of consecutive steps with a loss.</summary>
internal sealed class EventTable
{
    public const string FileName = "events.csv";

    private readonly CheckedStudy study;
    private readonly CsvTable table;

    public EventTable(CheckedStudy study, CsvTable table)
    {
        this.study = study;
        this.table = table;
        string[] which = ["year", "weather_year", "scope", "name", "forecast_level", "weight"];
        table.Header([.. which, "first_step", "start", "hours", "peak_mw", "unserved_mwh"]);
    }

    public void Write(SimulatedYear year)
    {
        var timeline = study.Study.Timeline;
        var weights = study.ForecastWeights;
        foreach (var found in year.Events())
        {
            table.Number(year.Number).Text(timeline.WeatherYears[year.WeatherYear].Name).Place(study, found.Place);
            table.Number(found.ForecastLevel + 1).Number(weights[found.ForecastLevel]);
            table.Number(found.FirstStep + 1).Time(study.TimeOf(year.WeatherYear, found.FirstStep));
            table.Number(found.Steps * timeline.Step.TotalHours).Number(found.PeakMw).Number(found.Mwh).EndRow();
        }
    }
}
