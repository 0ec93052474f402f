using Narp.Console.Display;
using Narp.Console.Reports.Json;

namespace Narp.Console.Reports.Html;

/// <summary>The pool's worst event as report.html tells and draws it, for the areas that lost load in it.</summary>
internal sealed class WorstEventView(CheckedStudy study, EventRecord record)
{
    private static readonly (string Key, Func<AreaBalance, double> Of)[] Lines =
    [
        ("load", balance => balance.LoadMw),
        ("capacity", balance => balance.CapacityMw),
        ("imports", balance => balance.ImportMw),
        ("storage", balance => balance.StorageMw),
        ("emergency", balance => balance.EmergencyMw),
        ("shortfall", balance => balance.ShortfallMw),
        ("stored", balance => balance.StoredMwh),
    ];

    private double StepHours => study.Study.Timeline.Step.TotalHours;

    /// <summary>Null if there is none to show.</summary>
    public static WorstEventView? Of(Results results) =>
        (results as SampledResults)?.WorstEvent() is { } record ? new WorstEventView(results.Study, record) : null;

    public TemplateData Data()
    {
        var found = record.Event;
        var weathers = study.Study.Timeline.WeatherYears;
        string weather = weathers.Length > 1 ? $", in weather year '{weathers[record.WeatherYear].Name}'" : "";
        string level =
            study.ForecastWeights.Count > 1
                ? Invariant(
                    $", at a forecast level of probability {100 * study.ForecastWeights[found.ForecastLevel]:0.##}%"
                )
                : "";
        double hours = found.Steps * StepHours;
        string story =
            Invariant($"It began on {TimeOf(found.FirstStep)} of simulated year {record.Year:N0}{weather}{level}. ")
            + Invariant(
                $"In {hours:#,0.##} {(hours == 1 ? "hour" : "hours")} it left {Rounding.Figure(found.Mwh)} MWh unserved, "
            )
            + $"and at most {Rounding.Figure(found.PeakMw)} MW.";
        int shownSteps = record.FirstStep + record.Balances.Length - found.FirstStep;
        return new TemplateData
        {
            ["story"] = story,
            ["shownHours"] = shownSteps < found.Steps ? Invariant($"{shownSteps * StepHours:N0}") : null,
            ["holdsReserve"] = study.Study.Areas.Any(area => area.ReserveMw is { Max: > 0 }),
            ["owes"] = !study.Study.DemandResponses.IsEmpty,
        };
    }

    public void Write(JsonWriter json) => json.AddObject("event", () =>
        {
            json.AddTexts("times", Enumerable.Range(record.FirstStep, record.Balances.Length).Select(TimeOf));
            json.AddObjects("places", Places(), place => WritePlace(json, place.Name, place.Areas));
        });

    private string TimeOf(int step)
    {
        if (study.TimeOf(record.WeatherYear, step) is { } time)
        {
            return time.ToString("d MMM, HH:mm", CultureInfo.InvariantCulture);
        }

        var elapsed = study.Study.Timeline.Step * step;
        return Invariant($"day {elapsed.Days + 1}, {elapsed.Hours:00}:{elapsed.Minutes:00}");
    }

    /// <summary>The areas that lost load as one group, then the worst of them one by one, and last the pool.</summary>
    private List<(string Name, int[] Areas)> Places()
    {
        int[] all = [.. Enumerable.Range(0, study.Pool)];
        var during = record.Balances.Skip(record.Event.FirstStep - record.FirstStep).Take(record.Event.Steps);
        double ShortfallOf(int area) => during.Sum(step => step[area].ShortfallMw);

        int[] areas = [.. all.Where(area => ShortfallOf(area) > 0).OrderByDescending(ShortfallOf)];
        List<(string, int[])> places =
            areas.Length > 1 ? [(Invariant($"The {areas.Length} areas that lost load"), areas)] : [];
        places.AddRange(areas.Take(ChartData.AreasShown).Select(area => (study.NameOf(area), new[] { area })));
        if (areas.Length < all.Length)
        {
            places.Add((study.NameOf(study.Pool), all));
        }

        return places;
    }

    private void WritePlace(JsonWriter json, string name, int[] areas)
    {
        // Imports among the areas cancel, but for round-off.
        const int Decimals = 4;
        json.Add("name", name);
        foreach (var (key, of) in Lines)
        {
            json.AddChartNumbers(
                key,
                record.Balances.Select(step => Math.Round(areas.Sum(area => of(step[area])), Decimals) + 0.0)
            );
        }
    }
}
