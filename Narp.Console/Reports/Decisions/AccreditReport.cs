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

    /// <summary>An exact share is shown to a tenth of a percent.</summary>
    private const int ShareDecimals = 3;

    private const string Meaning =
        "A rating is the unserved energy that one more MW of a class saves, against one MW that never fails.";

    private Results System => result.System;

    private ImmutableArray<Rating> Ratings => result.ByArea.IsEmpty ? result.Classes : result.ByArea;

    private string Basis
    {
        get
        {
            string how = System.IsExact
                ? Summary.Exact(System.Years)
                : Invariant($"From {System.Years:N0} paired years");
            var verdict = System.Verdict;
            var rounding = Rounding.OfInterval(verdict.DaysAYear, verdict.Lower, verdict.Upper);
            string risk = $"an LOLD of {rounding.Show(verdict.DaysAYear)} days a year";
            if (result.LoadScale is not double scale)
            {
                return $"{how}, for the system as it is, which has {risk}.";
            }

            string peak = Rounding.Figure(System.Pool.Reserve.PeakMw);
            return $"{how}, with the load scaled to {new Rounding(ShareDecimals).Percent(scale)} ({peak} MW) to meet the standard. It then has {risk}.";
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

    private static Rounding RoundingOf(Rating rating) =>
        Rounding.ToError(Rounding.ErrorOf(rating.Value, rating.Lower, rating.Upper), ShareDecimals);

    private static string MwOf(Rating rating) => rating.Mw is double mw ? Rounding.Figure(mw) : "-";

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

    private string OutputOf(Rating rating) =>
        rating.LossHourOutput is double share
            ? Rounding
                .ToError(Rounding.AssumedError(share, System.IsExact ? 0 : System.Years), ShareDecimals)
                .Percent(share)
            : "-";

    /// <param name="listKey">The key of the JSON list in which each rating has its index.</param>
    private TemplateData Rows(string heading, string listKey, IEnumerable<(int Index, Rating Item)> ratings)
    {
        TemplateData Row(string key, Rating rating) =>
            new()
            {
                ["name"] = rating.Area ?? rating.Category,
                ["mw"] = MwOf(rating),
                ["rating"] = Page.Figure($"{key}.rating", rating.Value, RoundingOf(rating).Percent),
                ["interval"] = Page.Interval(key, rating.Lower, rating.Upper, RoundingOf(rating).Percent),
                ["output"] = OutputOf(rating),
            };

        var sorted = ratings.OrderByDescending(rating => rating.Item.Value);
        return new TemplateData
        {
            ["heading"] = heading,
            ["rows"] = sorted.Select(rating => Row(Invariant($"{listKey}.{rating.Index}"), rating.Item)),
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
        // Perfect capacity has null for its MW, which tells it from a user's class of the same name.
        var byClass = result
            .ByArea.Index()
            .GroupBy(rating => (rating.Item.Category, IsPerfect: rating.Item.Mw is null));
        var tables = byClass.Select(ofClass => new TemplateData
        {
            ["class"] = ofClass.Key.IsPerfect ? "perfect capacity" : ofClass.Key.Category,
            ["table"] = Rows("Area", "ratings", ofClass),
        });
        return new TemplateData
        {
            ["meaning"] = Meaning,
            ["basis"] = Basis,
            ["classes"] = Rows("Class", "classes", result.Classes.Index()),
            ["byArea"] = result.ByArea.IsEmpty ? null : new TemplateData { ["tables"] = tables },
            ["cards"] = PoolCards.Of(System),
        };
    }

    private void PrintSummary(string folder)
    {
        string[] Row(Rating rating)
        {
            var percent = RoundingOf(rating).Percent;
            string interval = rating.Lower == rating.Upper ? "" : $"{percent(rating.Lower)} to {percent(rating.Upper)}";
            return
            [
                rating.Category,
                rating.Area ?? "all",
                MwOf(rating),
                percent(rating.Value),
                interval,
                OutputOf(rating),
            ];
        }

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
