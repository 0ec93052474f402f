using Narp.Console.Display;
using Narp.Console.Files;
using Narp.Console.Reports.Html;
using Narp.Console.Reports.Json;
using Narp.Console.Reports.Tables;

namespace Narp.Console.Reports.Decisions;

/// <summary>The result of `narp accredit`: a JSON file, a table, a page and a summary.</summary>
internal sealed class AccreditReport(AccreditationResult result, RunFacts facts)
{
    private const string Name = "accredit";
    private const int RowsShown = 40;
    private const string Meaning =
        "A rating is the unserved energy that one more MW of a class saves, against one MW that never fails.";

    private Results System => result.System;

    private ImmutableArray<Rating> Ratings => result.ByArea.IsEmpty ? result.Classes : result.ByArea;

    private string Basis
    {
        get
        {
            string how =
                System.Years == 0 ? "Exact, by convolution" : Invariant($"From {System.Years:N0} paired years");
            string risk = $"an LOLD of {Terminal.Figure(System.Verdict.DaysAYear)} days a year";
            if (result.LoadScale is not double scale)
            {
                return $"{how}, for the system as it is, which has {risk}.";
            }

            string peak = Terminal.Figure(System.Pool.Reserve.PeakMw);
            return $"{how}, with the load scaled to {Terminal.Percent(scale)} ({peak} MW) to meet the standard. It then has {risk}.";
        }
    }

    public void Deliver(ResultsFolder folder)
    {
        byte[] json = JsonWriter.Document(indented: true, WriteJson);
        folder.StageBytes($"{Name}.json", json);
        folder.Stage($"{Name}.csv", stream => WriteTable(new CsvTable(stream)));
        folder.Stage($"{Name}.html", stream =>
            new Page($"{Name}.html", facts, json, "null"u8.ToArray()).Write(stream, PageData())
        );
        folder.Commit(folder.StagedNames);
        PrintSummary(folder.Location);
    }

    private static string IntervalOf(Rating rating) =>
        rating.Lower == rating.Upper ? "" : $"{Terminal.Percent(rating.Lower)} to {Terminal.Percent(rating.Upper)}";

    private static string OutputOf(Rating rating) =>
        rating.LossHourOutput is double share ? Terminal.Percent(share) : "-";

    private static string MwOf(Rating rating) => rating.Mw is double mw ? Terminal.Figure(mw) : "-";

    private static void WriteRating(JsonWriter json, Rating rating)
    {
        json.Add("category", rating.Category);
        json.Add("area", rating.Area);
        json.Add("rating", rating.Value);
        json.Add("lower", rating.Lower);
        json.Add("upper", rating.Upper);
        json.Add("lossHourOutput", rating.LossHourOutput);
        json.Add("mw", rating.Mw);
    }

    private static TemplateData Rows(string heading, IEnumerable<Rating> ratings)
    {
        static TemplateData Row(Rating rating) =>
            new()
            {
                ["name"] = rating.Area ?? rating.Category,
                ["mw"] = MwOf(rating),
                ["rating"] = Terminal.Percent(rating.Value),
                ["range"] = IntervalOf(rating),
                ["output"] = OutputOf(rating),
            };

        return new TemplateData
        {
            ["heading"] = heading,
            ["rows"] = ratings.OrderByDescending(rating => rating.Value).Select(Row),
        };
    }

    private void WriteJson(JsonWriter json)
    {
        json.Add("formatVersion", ResultsJson.FormatVersion);
        json.Add("years", System.Years);
        json.AddObjects("ratings", Ratings, rating => WriteRating(json, rating));
        json.AddObjects("classes", result.Classes, rating => WriteRating(json, rating));
        json.Add("loadScale", result.LoadScale);
        json.AddObject("pool", () => PlaceJson.Write(json, System.Pool));
        StandardsJson.Write(json, System.Standards);
        FactsJson.Write(json, facts);
    }

    private void WriteTable(CsvTable table)
    {
        table.Header("category", "area", "rating", "lower95", "upper95", "loss_hour_output", "mw");
        foreach (var rating in Ratings)
        {
            table
                .Text(rating.Category)
                .Text(rating.Area ?? "")
                .Number(rating.Value)
                .Number(rating.Lower)
                .Number(rating.Upper);
            table.Number(rating.LossHourOutput).Number(rating.Mw).EndRow();
        }

        table.Flush();
    }

    private TemplateData PageData()
    {
        // Perfect capacity has no MW, which tells it from a class of that name.
        var byClass = result.ByArea.GroupBy(rating => (rating.Category, rating.Mw is null));
        var tables = byClass.Select(ofClass => new TemplateData
        {
            ["class"] = ofClass.First().Mw is null ? "perfect capacity" : ofClass.Key.Category,
            ["table"] = Rows("Area", ofClass),
        });
        return new TemplateData
        {
            ["meaning"] = Meaning,
            ["basis"] = Basis,
            ["classes"] = Rows("Class", result.Classes),
            ["byArea"] = result.ByArea.IsEmpty ? null : new TemplateData { ["tables"] = tables },
            ["cards"] = PoolCards.Of(System),
        };
    }

    private void PrintSummary(string folder)
    {
        static string[] Row(Rating rating) =>
            [
                rating.Category,
                rating.Area ?? "all",
                MwOf(rating),
                Terminal.Percent(rating.Value),
                IntervalOf(rating),
                OutputOf(rating),
            ];

        bool showsAreas = result.ByArea.Length <= RowsShown;
        var shown = result.Classes.Concat(showsAreas ? result.ByArea : []);
        Terminal.PrintTable(
            ["Class", "Area", "MW", "Rating", "95% interval", "Output in loss hours"],
            shown.Select(Row),
            textColumns: 2
        );
        if (!showsAreas)
        {
            Terminal.Print(Invariant($"The {result.ByArea.Length} ratings by area are in {Name}.csv."));
        }

        Terminal.Print(Meaning);
        Terminal.Print(Basis);
        Terminal.Print($"Results are in {folder}");
    }
}
